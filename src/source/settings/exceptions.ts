import type { FileSettings, Linter } from "../model.ts";
import { byCodePoint } from "../order.ts";
import type { FilePatterns, PerFileIgnore } from "./peer.ts";
import type { Peers } from "./peers-in-use.ts";
import { codesMeantBy, covers } from "./rules.ts";
import { withOwnFloor } from "./versions.ts";

/** A setting that holds only for some files. */
export interface Exception {
  files: FilePatterns;
  apply(settings: FileSettings): FileSettings;
}

/** The prefixes under which the transforms have codes. Other codes would only make equal settings differ. */
const OUR_CODES = /^(ALL|TC\d*|FA\d*|UP(0|00[67]?|037?|045?)?|BP\d*)$/;

export function exceptionsOf({ ruffSettings, flake8Settings, ruff, flake8 }: Peers): Exception[] {
  return [
    ...(ruffSettings?.ignores ?? []).flatMap((ignore) => ignoring(ruff, ignore)),
    ...(flake8Settings?.ignores ?? []).flatMap((ignore) => ignoring(flake8, ignore)),
    ...(ruffSettings?.fileTargets ?? []).map(
      ({ target, ...files }): Exception => ({
        files,
        apply: (settings) => ({ ...withOwnFloor(settings, target), ruff: { ...settings.ruff, target } }),
      }),
    ),
  ];
}

function ignoring({ tool, codes }: Linter, ignore: PerFileIgnore): Exception[] {
  const prefixes = ignore.codes.flatMap(codesMeantBy);
  const ours = prefixes.filter((prefix) => OUR_CODES.test(prefix));
  if (ours.length === 0 && !codes.some((code) => covers(prefixes, code))) return [];
  const apply = (settings: FileSettings): FileSettings => ({
    ...settings,
    ignoredCodes: [...new Set([...settings.ignoredCodes, ...ours])].sort(byCodePoint),
    [tool]: { ...settings[tool], codes: settings[tool].codes.filter((code) => !covers(prefixes, code)) },
  });
  return [{ files: ignore, apply }];
}
