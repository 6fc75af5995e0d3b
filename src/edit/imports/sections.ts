import { rootName } from "../../source/collections.ts";
import type { ImportSection, ImportStyle } from "../../source/model.ts";
import { matchesWildcards } from "../../source/wildcards.ts";
import type { EditableFile } from "../changes/change.ts";
import type { Row } from "../structure/block.ts";
import { type ImportLine, moduleOf } from "../structure/import-line.ts";
import { compareImports, type Order } from "./import-order.ts";
import { groupOf } from "./order-rules.ts";

const SECTIONS: ImportSection[] = ["future", "standard-library", "third-party", "first-party", "local-folder"];

/** An index into `sectionsOf`, with a fraction for a section of the file's own that follows that one. */
export type RankOf = (line: ImportLine) => number;

/** An import of the file, among those that sorters take as one list. */
export type ImportRow = Row & { line: ImportLine };

/** In the order in which they stand. */
export function sectionsOf({ sectionOrder = SECTIONS, ownSections = {}, forcedSeparate = [] }: ImportStyle): string[] {
  return [...new Set(["future", ...sectionOrder, ...Object.keys(ownSections), ...forcedSeparate])];
}

/** The groups of flake8-import-order, where the project uses it. */
export function checkedGroups(file: EditableFile): RankOf {
  const { orderRules } = file.settings.style;
  const isStandard = (root: string): boolean => file.sectionOf(root) === "standard-library";
  return (line) => (orderRules ? groupOf(line, orderRules, isStandard) : 0);
}

/** Under `pep8` a project may divide the groups further, unless a blank line within one is reported. */
function allowsOnlyCheckedGroups({ orderRules }: ImportStyle): boolean {
  return orderRules?.codes.includes(orderRules.style === "pep8" ? "I202" : "I100") ?? false;
}

export function declaredRanks(file: EditableFile): RankOf {
  const { style } = file.settings;
  if (allowsOnlyCheckedGroups(style)) return checkedGroups(file);
  const sections = sectionsOf(style);
  const ranks = new Map<string, number>();
  const rankOf = (module: string): number => {
    const section = configuredSection(file, module) ?? usualSection(file, module);
    if (style.noSections) return Number(section !== "future");
    const listed = [section, style.defaultSection ?? "third-party"].find((each) => sections.includes(each));
    // Whatever the settings say, nothing else may rank with the future import or above it.
    return listed === undefined || (listed === "future" && module !== "__future__")
      ? sections.length
      : sections.indexOf(listed);
  };
  return (line) => {
    const module = moduleOf(line);
    const rank = ranks.get(module) ?? rankOf(module);
    ranks.set(module, rank);
    return rank;
  };
}

function usualSection(file: EditableFile, module: string): string {
  // Ruff looks for the whole dotted path in the project, and isort for its first part.
  const { sorter, inPackageRoots, defaultSection } = file.settings.style;
  const section = file.sectionOf(sorter === "ruff" || module.startsWith(".") ? module : rootName(module));
  if (section !== "third-party") return section;
  return sorter === "ruff" && inPackageRoots?.includes(module) ? "first-party" : (defaultSection ?? section);
}

/**
 * Sorters draw the line between third and first party in their own ways, and some projects add sections.
 * So where the file has these imports in sorted groups, the groups are believed.
 */
export function observedRanks(file: EditableFile, runs: ImportRow[][], order: Order): RankOf {
  const declared = declaredRanks(file);
  if (file.settings.style.noSections || allowsOnlyCheckedGroups(file.settings.style)) return declared;
  const sections = sectionsOf(file.settings.style);
  const negotiable = ["third-party", "first-party"].map((name) => sections.indexOf(name)).sort((a, b) => a - b);
  const observed = new Map<string, number>();
  // The modules of one package go together, unless only some of them are found in the project.
  const packageOf = (line: ImportLine): string => `${rootName(moduleOf(line))} ${declared(line)}`;
  const rankOf: RankOf = (line) => observed.get(packageOf(line)) ?? declared(line);
  const isNegotiable = (line: ImportLine): boolean => negotiable.includes(declared(line));
  for (const run of runs) {
    let previous = 0;
    for (const group of groupsOf(run, declared, order)) {
      const sorted = group.every((line, index) => compareImports(group[index - 1] ?? line, line, order) <= 0);
      if (!sorted || !group.every(isNegotiable)) continue;
      const fixed = group.find((line) => observed.has(packageOf(line)) || configuredSection(file, moduleOf(line)));
      const ranks = negotiable.filter((rank) => group.some((line) => declared(line) === rank));
      previous = fixed ? rankOf(fixed) : (ranks.find((rank) => rank > previous) ?? previous + 1 / 1024);
      for (const line of group) {
        if (observed.has(packageOf(line)) || configuredSection(file, moduleOf(line))) continue;
        observed.set(packageOf(line), previous);
      }
    }
  }
  return (line) => (configuredSection(file, moduleOf(line)) ? declared(line) : rankOf(line));
}

/** Splits at blank lines, other than those that sorters put before a comment or the first `from`. */
function groupsOf(run: ImportRow[], declared: RankOf, order: Order): ImportLine[][] {
  const groups: ImportLine[][] = [];
  for (const { line, blankLinesBefore } of run) {
    const group = groups.at(-1);
    const last = group?.at(-1);
    const continues =
      last !== undefined &&
      line.above.length > 0 &&
      declared(last) === declared(line) &&
      compareImports(last, line, order) <= 0;
    const startsFroms = last && last.from === undefined && line.from !== undefined && declared(last) === declared(line);
    if (group && (blankLinesBefore === 0 || continues || startsFroms)) group.push(line);
    else groups.push([line]);
  }
  return groups;
}

/** The longest pattern that covers the module decides. */
export function configuredSection({ settings: { style } }: EditableFile, module: string): string | undefined {
  if (module === "__future__") return "future";
  const separate = style.forcedSeparate?.find((pattern) => covers(pattern, module));
  if (separate !== undefined) return separate;
  const lists: [string, string[]][] = [
    ...Object.entries(style.ownSections ?? {}),
    ["local-folder", style.knownLocalFolder],
    ["first-party", style.knownFirstParty],
    ["third-party", style.knownThirdParty],
    ["standard-library", style.extraStandardLibrary ?? []],
  ];
  let best: { section: string; length: number } | undefined;
  for (const [section, patterns] of lists) {
    for (const pattern of patterns) {
      if (pattern.length > (best?.length ?? 0) && covers(pattern, module)) best = { section, length: pattern.length };
    }
  }
  return best?.section;
}

function covers(pattern: string, module: string): boolean {
  if (!pattern.includes("*")) return module === pattern || module.startsWith(`${pattern}.`);
  return matchesWildcards(pattern, module) || matchesWildcards(`${pattern}.*`, module);
}
