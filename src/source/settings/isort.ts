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

const VERTICAL = { wrapMode: 3, trailingComma: true };
const BLACK = { ...VERTICAL, lineLength: 88, splitOnTrailingComma: true };
const ONE_PER_LINE = { forceSingleLine: true, forceSortWithinSections: true };

const PROFILES = new Map<string, Partial<ImportStyle>>([
  ["black", BLACK],
  ["django", { lineLength: 79, combineAsImports: true, wrapMode: 5, trailingComma: true }],
  ["pycharm", { linesAfterImports: 2, wrapMode: 3 }],
  [
    "google",
    {
      ...ONE_PER_LINE,
      lineLength: 1000,
      orderByType: false,
      singleLineExclusions: ["collections.abc", "six.moves", "typing", "typing_extensions"],
    },
  ],
  ["open_stack", ONE_PER_LINE],
  ["plone", { ...BLACK, forceSingleLine: true, noSections: true, fromFirst: true, linesBetweenTypes: 1 }],
  ["attrs", { ...VERTICAL, linesAfterImports: 2, linesBetweenTypes: 1 }],
  ["hug", { ...VERTICAL, lineLength: 100 }],
  ["wemake", { ...VERTICAL, lineLength: 80 }],
  [
    "appnexus",
    {
      ...BLACK,
      forceSortWithinSections: true,
      orderByType: false,
      closestFirst: true,
      noLinesBefore: ["local-folder"],
    },
  ],
]);

export interface IsortSettings {
  style: Partial<ImportStyle>;
  /** What the profile and isort's defaults imply; any explicit setting is stronger. */
  implied: Partial<ImportStyle>;
}

/** A project with no settings file may pass its options as flags, so the files' own style is believed. */
export const ISORT_DEFAULTS: IsortSettings = { style: {}, implied: { sorter: "isort" } };

export function readIsort(table: Table): IsortSettings {
  const name = table.string("profile");
  const profile = name && (PROFILES.get(name) ?? table.reject("profile", 'one of isort\'s own, such as "black"'));
  const sectionOrder = names(table, "sections")?.map(sectionNamed);
  const own = sectionOrder?.filter((section) => ![...SECTIONS.values()].some((usual) => usual === section));
  const standard = ["extra-standard-library", "known-standard-library"].flatMap((key) => names(table, key) ?? []);
  return {
    style: {
      ...readSharedKeys(table),
      lineLength: table.integer("line-length"),
      extraStandardLibrary: standard.length > 0 ? standard : undefined,
      sectionOrder,
      ownSections:
        own && Object.fromEntries(own.map((each) => [each, names(table, `known-${each.replaceAll("_", "-")}`) ?? []])),
      closestFirst: table.boolean("reverse-relative"),
      requiredImports: names(table, "add-imports"),
      wrapMode: wrapModeOf(table),
      trailingComma: table.boolean("include-trailing-comma"),
    },
    implied: {
      sorter: "isort",
      lineLength: 79,
      wrapMode: 0,
      trailingComma: false,
      splitOnTrailingComma: false,
      ...profile,
    },
  };
}

/** `table` is ruff's `lint.isort`. */
export function readRuffSorting(table: Table): Partial<ImportStyle> {
  const sections = table.table("sections");
  const relativeOrder = table.string("relative-imports-order");
  return {
    ...readSharedKeys(table),
    extraStandardLibrary: names(table, "extra-standard-library"),
    sectionOrder: table.list("section-order")?.map(sectionNamed),
    ownSections:
      sections &&
      Object.fromEntries(Object.keys(sections.values).map((name) => [sectionNamed(name), sections.list(name) ?? []])),
    closestFirst: relativeOrder === undefined ? undefined : relativeOrder === "closest-to-furthest",
  };
}

function readSharedKeys(table: Table): Partial<ImportStyle> {
  const linesAfterImports = blankLines(table, "lines-after-imports");
  const defaultSection = table.string("default-section");
  return {
    forceSingleLine: table.boolean("force-single-line"),
    forceSortWithinSections: table.boolean("force-sort-within-sections"),
    orderByType: table.boolean("order-by-type"),
    caseSensitive: table.boolean("case-sensitive"),
    combineAsImports: table.boolean("combine-as-imports"),
    linesAfterImports,
    linesBetweenTypes: blankLines(table, "lines-between-types"),
    noLinesBefore: names(table, "no-lines-before")?.map(sectionNamed),
    knownFirstParty: names(table, "known-first-party"),
    knownThirdParty: names(table, "known-third-party"),
    knownLocalFolder: names(table, "known-local-folder"),
    defaultSection: defaultSection && sectionNamed(defaultSection),
    noSections: table.boolean("no-sections"),
    forcedSeparate: names(table, "forced-separate"),
    forceToTop: names(table, "force-to-top"),
    fromFirst: table.boolean("from-first"),
    lengthSort: table.boolean("length-sort"),
    lengthSortStraight: table.boolean("length-sort-straight"),
    singleLineExclusions: names(table, "single-line-exclusions"),
    constants: names(table, "constants"),
    classes: names(table, "classes"),
    variables: names(table, "variables"),
    splitOnTrailingComma: table.boolean("split-on-trailing-comma"),
  };
}

const MAX_BLANK_LINES = 100;

function blankLines(table: Table, key: string): number | undefined {
  const count = table.integer(key);
  // Both tools spell "decide by what follows" as -1.
  if (count === undefined || count === -1) return undefined;
  return count >= 0 && count <= MAX_BLANK_LINES ? count : table.reject(key, `a number up to ${MAX_BLANK_LINES}`);
}

const WRAP_MODES: unknown[] = [
  "GRID",
  "VERTICAL",
  "HANGING_INDENT",
  "VERTICAL_HANGING_INDENT",
  "VERTICAL_GRID",
  "VERTICAL_GRID_GROUPED",
];

/** A mode has a number and a name. */
function wrapModeOf(table: Table): number | undefined {
  const named = WRAP_MODES.indexOf(table.values.multi_line_output ?? table.values["multi-line-output"]);
  return named >= 0 ? named : table.integer("multi-line-output");
}

function sectionNamed(name: string): string {
  return SECTIONS.get(name.toLowerCase().replaceAll("-", "")) ?? name.toLowerCase();
}

/** isort splits a string at commas in TOML too. */
function names(table: Table, key: string): string[] | undefined {
  return table.list(key)?.flatMap((item) => item.split(/[\s,]+/).filter(Boolean));
}
