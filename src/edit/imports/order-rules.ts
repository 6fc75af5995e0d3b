import { rootName } from "../../source/collections.ts";
import type { OrderRules } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";

/** An import statement as flake8-import-order sees it. */
export interface Ordered {
  from?: string | undefined;
  members: readonly { name: string }[];
}

/** The plugin's groups, numbered like the usual sections. */
const GROUPS = { future: 0, standard: 1, thirdParty: 2, package: 2.5, application: 3, relative: 4 };

/** `isStandard` takes a top-level name. The longest listed part of the module's name decides. */
export function groupOf(line: Ordered, rules: OrderRules, isStandard: (root: string) => boolean): number {
  const module = modulesOf(line)[0] ?? "";
  if (levelOf(line) > 0) return GROUPS.relative;
  if (module === "__future__") return GROUPS.future;
  for (const parts = module.split("."); parts.length > 0; parts.pop()) {
    if (rules.application.includes(parts.join("."))) return GROUPS.application;
    if (rules.packages.includes(parts.join("."))) return GROUPS.package;
  }
  const root = rootName(module);
  return root === "test" || root === "__main__" || isStandard(root) ? GROUPS.standard : GROUPS.thirdParty;
}

/** The order within a group (I100). Zero leaves it open. */
export function compareInGroup(a: Ordered, b: Ordered, { style }: OrderRules, group: number): number {
  if (style === "pep8") return 0;
  const compare = ignoresCase(style) ? compareFolded : byCodePoint;
  const mixesForms = style === "google" || style === "appnexus";
  return (
    (splitsByPackage(style, group) ? byCodePoint(packageOf(a), packageOf(b)) : 0) ||
    (mixesForms ? 0 : Number(a.from !== undefined) - Number(b.from !== undefined)) ||
    levelOf(a) - levelOf(b) ||
    compareLists(modulesOf(a), modulesOf(b), compare) ||
    compareLists(namesOf(a), namesOf(b), compare)
  );
}

/** The order of the names of one statement (I101). Zero leaves it open. */
export function compareListed(a: string, b: string, { style }: OrderRules): number {
  if (style === "pep8") return 0;
  if (ignoresCase(style)) return compareFolded(a, b);
  return (style === "isort" ? caseRank(a) - caseRank(b) : 0) || byCodePoint(a, b);
}

/** The code that reports this gap between neighbours of these groups, if one that is on does. */
export function gapFault(
  [before, after]: [Ordered, Ordered],
  [from, to]: [number, number],
  hasBlankLine: boolean,
  { style, codes }: OrderRules,
): string | undefined {
  const isOwn = from >= GROUPS.application && to >= GROUPS.application;
  const isTogether = splitsByPackage(style, to)
    ? packageOf(before) === packageOf(after)
    : from === to || (isOwn && style !== "edited" && style !== "cryptography");
  const maySplit = style === "edited" && before.from === undefined && after.from !== undefined;
  if (isTogether ? !hasBlankLine || maySplit : hasBlankLine) return undefined;
  return codes.find((code) => code === (isTogether ? "I202" : "I201"));
}

function splitsByPackage(style: OrderRules["style"], group: number): boolean {
  return style === "cryptography" && (group === GROUPS.thirdParty || group === GROUPS.application);
}

function ignoresCase(style: OrderRules["style"]): boolean {
  return style === "google" || style === "appnexus" || style === "smarkets" || style === "edited";
}

function caseRank(name: string): number {
  const [hasUpper, hasLower] = [/\p{Lu}/u.test(name), /\p{Ll}/u.test(name)];
  return hasUpper === hasLower ? 1 : hasUpper ? 0 : 2;
}

function levelOf({ from = "" }: Ordered): number {
  return from.search(/[^.]|$/);
}

function modulesOf(line: Ordered): string[] {
  return line.from === undefined ? line.members.map(({ name }) => name) : [line.from.slice(levelOf(line))];
}

function namesOf({ from, members }: Ordered): string[] {
  return from === undefined ? [] : members.map(({ name }) => name);
}

function packageOf(line: Ordered): string {
  return rootName(modulesOf(line)[0] ?? "");
}

function compareFolded(a: string, b: string): number {
  return byCodePoint(a.toLowerCase(), b.toLowerCase()) || byCodePoint(a, b);
}

function compareLists(a: string[], b: string[], compare: (a: string, b: string) => number): number {
  for (const [index, item] of a.entries()) {
    const other = b[index];
    const order = other === undefined ? 1 : compare(item, other);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
