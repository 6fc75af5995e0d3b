import { isAbsolute } from "node:path";
import { CATALOG, type CatalogEntry } from "../../../transforms/catalog.ts";
import { TRANSFORMS } from "../../../transforms/index.ts";
import type { Transform } from "../../../transforms/transform.ts";
import { UsageError } from "../../source/errors.ts";
import type { Settings } from "../../source/model.ts";
import { nearestName } from "../../source/suggest.ts";
import { loadUserTransform } from "./user-transform.ts";

/** The transforms of a run, and the rule codes that narrow them. */
export interface Selection {
  transforms: Transform[];
  /** Names of running transforms, and codes that the user asked for by name. */
  named: Set<string>;
  skipped: Set<string>;
  /** Codes of running transforms that are not wanted. */
  disabledCodes: Set<string>;
  hasCustom: boolean;
  /** It may change a file without annotations. */
  takesUntyped: boolean;
  isBrief: boolean;
}

/** These transforms report one kind of change under all their codes. */
const SYNONYMOUS_CODES = new Set(["unquote-annotations"]);

function lookUp(written: string): { entry: CatalogEntry; codes: string[]; isCode: boolean } {
  const code = written.toUpperCase().replace(/^TCH/, "TC");
  const entry = CATALOG.find(({ name, codes }) => name === written || codes.includes(code));
  if (entry === undefined) {
    const nearest = nearestName(
      written,
      CATALOG.flatMap(({ name, codes }) => [name, ...codes]),
    );
    throw new UsageError(
      `unknown transform "${written}"; ${nearest === undefined ? "`hintshift list` shows them" : `did you mean "${nearest}"?`}`,
    );
  }
  const isCode = entry.name !== written && entry.codes.length > 1 && !SYNONYMOUS_CODES.has(entry.name);
  return { entry, codes: isCode ? [code] : entry.codes, isCode };
}

export async function selectTransforms({ transform, also, skip }: Settings, isBrief = false): Promise<Selection> {
  const wanted = [...(transform ?? CATALOG.filter((entry) => entry.enabledByDefault).map(({ name }) => name)), ...also];
  const added = wanted.filter((name) => !isAbsolute(name)).map(lookUp);
  const removed = skip.map(lookUp);
  const skipped = new Set(removed.filter(({ isCode }) => !isCode).map(({ entry }) => entry.name));
  const codes = new Set(added.flatMap((each) => each.codes));
  for (const code of removed.flatMap((each) => each.codes)) codes.delete(code);
  const names = new Set(added.map(({ entry }) => entry.name).filter((name) => !skipped.has(name)));
  const custom = await Promise.all(wanted.filter((name) => isAbsolute(name)).map(loadUserTransform));
  return {
    transforms: [...TRANSFORMS.filter(({ name }) => names.has(name)), ...custom],
    named: new Set([...names, ...added.filter(({ isCode }) => isCode).flatMap((each) => each.codes)]),
    skipped,
    disabledCodes: new Set(
      CATALOG.flatMap((entry) => (names.has(entry.name) ? entry.codes : [])).filter((code) => !codes.has(code)),
    ),
    hasCustom: custom.length > 0,
    // A user's transform may go by the causes.
    isBrief: isBrief && custom.length === 0,
    takesUntyped: custom.length > 0 || names.has("lazy-imports") || names.has("drop-future-annotations"),
  };
}
