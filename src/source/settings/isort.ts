import type { ImportSection, ImportStyle } from "../model.ts";
import type { Table } from "./table.ts";

const SECTIONS = new Map<string, ImportSection>([
  ["future", "future"],
  ["stdlib", "standard-library"],
  ["standardlibrary", "standard-library"],
  ["thirdparty", "third-party"],
  ["firstparty", "first-party"],
  ["localfolder", "local-folder"],
]);

const PROFILES = new Map<string, Partial<ImportStyle>>([
  ["black", { lineLength: 88 }],
  ["django", { lineLength: 79, combineAsImports: true }],
  ["pycharm", { linesAfterImports: 2 }],
  ["google", { lineLength: 1000, forceSingleLine: true, forceSortWithinSections: true, orderByType: false }],
  ["open_stack", { forceSingleLine: true, forceSortWithinSections: true }],
  ["plone", { lineLength: 88, forceSingleLine: true }],
  ["attrs", { linesAfterImports: 2, linesBetweenTypes: 1 }],
  ["hug", { lineLength: 100 }],
  ["wemake", { lineLength: 80 }],
  ["appnexus", { lineLength: 88, forceSortWithinSections: true, orderByType: false, noLinesBefore: ["local-folder"] }],
]);

export interface IsortSettings {
  style: Partial<ImportStyle>;
  /** What the profile and isort's defaults imply; any explicit setting is stronger. */
  implied: Partial<ImportStyle>;
}

export function readIsort(table: Table): IsortSettings {
  const name = table.string("profile");
  const profile = name && (PROFILES.get(name) ?? table.reject("profile", 'one of isort\'s own, such as "black"'));
  return {
    style: { ...readSortingKeys(table), lineLength: table.integer("line-length") },
    implied: { lineLength: 79, ...profile },
  };
}

/** The keys that isort and ruff's `lint.isort` share. */
export function readSortingKeys(table: Table): Partial<ImportStyle> {
  const linesAfterImports = table.integer("lines-after-imports");
  return {
    forceSingleLine: table.boolean("force-single-line"),
    forceSortWithinSections: table.boolean("force-sort-within-sections"),
    orderByType: table.boolean("order-by-type"),
    caseSensitive: table.boolean("case-sensitive"),
    combineAsImports: table.boolean("combine-as-imports"),
    // Both tools spell "decide by what follows" as -1.
    linesAfterImports: linesAfterImports === -1 ? undefined : linesAfterImports,
    linesBetweenTypes: table.integer("lines-between-types"),
    noLinesBefore: names(table, "no-lines-before")?.flatMap(
      (name) => SECTIONS.get(name.toLowerCase().replaceAll("-", "")) ?? [],
    ),
    knownFirstParty: names(table, "known-first-party"),
    knownThirdParty: names(table, "known-third-party"),
    knownLocalFolder: names(table, "known-local-folder"),
  };
}

/** isort splits a string at commas in TOML too. */
function names(table: Table, key: string): string[] | undefined {
  return table.list(key)?.flatMap((item) => item.split(/[\s,]+/).filter(Boolean));
}
