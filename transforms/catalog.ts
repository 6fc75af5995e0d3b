export interface CatalogEntry {
  name: string;
  enabledByDefault: boolean;
  /** The rules of ruff, flake8-type-checking and bump-pydantic that it covers. */
  codes: string[];
  summary: string;
  /** The minor number of the Python from which the summary points to it. */
  since?: number;
}

function entry(name: string, enabledByDefault: boolean, codes: string, summary: string): CatalogEntry {
  return { name, enabledByDefault, codes: codes.split(" ").filter(Boolean), summary };
}

export const CATALOG: readonly CatalogEntry[] = [
  entry("future-annotations", true, "FA100 FA102 TC100", "Adds `from __future__ import annotations`."),
  entry("type-checking-imports", true, "TC001 TC002 TC003", "Moves imports that only annotations use under the guard."),
  entry("runtime-imports", true, "TC004 TC009 TC200", "Repairs guarded names that run time needs."),
  entry("empty-guards", true, "TC005", "Removes a guard with nothing in it."),
  entry("unquote-aliases", true, "TC008", "Drops the quotes that an alias does not need."),
  entry("quote-aliases", true, "TC007", "Quotes an alias that names something absent at run time."),
  entry("string-unions", true, "TC010", "Makes one string of an evaluated union that holds a string."),
  { ...entry("lazy-imports", false, "", "Makes lazy every import that loading the module does not need."), since: 14 },
  { ...entry("guards-to-lazy", false, "", "Turns guarded imports into lazy ones (3.15)."), since: 15 },
  {
    ...entry("drop-future-annotations", false, "", "Removes the future import where nothing needs it (3.14)."),
    since: 14,
  },
  entry("unquote-annotations", false, "TC101 TC201 UP037", "Drops quotes that the future import made needless."),
  entry("modernize-annotations", false, "UP006 UP007 UP045", "Respells `List`, `Union` and `Optional`."),
  entry("noqa-kept", false, "", "Marks the imports that must stay and that ruff would guard."),
  entry("merge-guards", false, "", "Gathers a module's import-only guards into the first."),
  entry("quote-casts", false, "TC006", "Quotes the first argument of `cast`."),
  entry("optional-defaults", false, "BP001", "Gives Optional fields of pydantic models their None default."),
];
