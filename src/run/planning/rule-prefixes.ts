import { CATALOG } from "../../../transforms/catalog.ts";
import type { Settings } from "../../source/model.ts";

const CODES = CATALOG.flatMap(({ codes }) => codes);

/** Spells out each prefix of rule codes, such as `TC` or `TC00`, in the lists of transforms. */
export function withPrefixesExpanded(settings: Settings): Settings {
  const { transform, also, skip } = settings;
  return {
    ...settings,
    transform: transform?.flatMap(expanded),
    also: also.flatMap(expanded),
    skip: skip.flatMap(expanded),
  };
}

function expanded(written: string): string[] {
  const [, letters, digits = ""] = /^([A-Z]+)(\d*)$/.exec(written.toUpperCase().replace(/^TCH/, "TC")) ?? [];
  // As in ruff, the letters are whole: `T` is another linter, not a prefix of `TC`.
  const matching = CODES.filter((code) => code.replace(/\d+$/, "") === letters && code.startsWith(letters + digits));
  return matching.length > 0 ? matching : [written];
}
