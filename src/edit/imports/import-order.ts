import type { ImportStyle } from "../../source/model.ts";
import { type ImportLine, type Member, moduleOf } from "../structure/import-line.ts";
import { itemAt } from "../text/collections.ts";
import { compareInGroup, compareListed } from "./order-rules.ts";

/** The isort options that decide the order within a section. */
export interface Order
  extends Pick<
    ImportStyle,
    | "forceToTop"
    | "fromFirst"
    | "lengthSort"
    | "lengthSortStraight"
    | "closestFirst"
    | "constants"
    | "classes"
    | "variables"
    | "orderRules"
  > {
  forceSortWithinSections: boolean;
  orderByType: boolean;
  caseSensitive: boolean;
  /** The group that `orderRules` put an import in. */
  groupOf(line: ImportLine): number;
}

export function compareImports(a: ImportLine, b: ImportLine, order: Order): number {
  const byForm = Number(a.from !== undefined) - Number(b.from !== undefined);
  const isOnTop = (line: ImportLine): number => Number(order.forceToTop?.includes(moduleOf(line)) ?? false);
  const lengthOf = (line: ImportLine): number =>
    order.lengthSort || (order.lengthSortStraight && line.from === undefined) ? moduleOf(line).length : 0;
  const [dots, otherDots] = [leadingDots(a), leadingDots(b)];
  const { orderRules } = order;
  return (
    (orderRules?.codes.includes("I100") ? compareInGroup(a, b, orderRules, order.groupOf(a)) : 0) ||
    Number(a.lazy) - Number(b.lazy) ||
    (order.forceSortWithinSections ? 0 : order.fromFirst ? -byForm : byForm) ||
    isOnTop(b) - isOnTop(a) ||
    lengthOf(a) - lengthOf(b) ||
    (order.closestFirst && dots > 0 && otherDots > 0 ? dots - otherDots : otherDots - dots) ||
    compareNames(moduleOf(a), moduleOf(b), order) ||
    byForm ||
    compareMembers(itemAt(a.members, 0), itemAt(b.members, 0), order)
  );
}

export function compareMembers(a: Member, b: Member, order: Order): number {
  const { orderRules } = order;
  return (
    (orderRules?.codes.includes("I101") ? compareListed(a.name, b.name, orderRules) : 0) ||
    Number(b.name === "*") - Number(a.name === "*") ||
    (order.orderByType ? typeRank(a.name, order) - typeRank(b.name, order) : 0) ||
    (order.lengthSort ? a.name.length - b.name.length : 0) ||
    compareNames(a.name, b.name, order) ||
    compareNaturally(a.alias ?? "", b.alias ?? "")
  );
}

function leadingDots(line: ImportLine): number {
  let dots = 0;
  while (line.from?.[dots] === ".") dots++;
  return dots;
}

/** Constants, then classes, then the rest, told apart by their capitals. */
function typeRank(name: string, { constants, classes, variables }: Order): number {
  const listed = [constants, classes, variables].findIndex((names) => names?.includes(name));
  if (listed >= 0) return listed;
  if (name.length > 1 && /\p{Lu}/u.test(name) && !/\p{Ll}/u.test(name)) return 0;
  return /^\p{Lu}/u.test(name) ? 1 : 2;
}

function compareNames(a: string, b: string, order: Order): number {
  return (order.caseSensitive ? 0 : compareNaturally(a.toLowerCase(), b.toLowerCase())) || compareNaturally(a, b);
}

/** `int8` before `int16`. A number with a leading zero compares digit by digit. */
function compareNaturally(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; ) {
    const digits = countDigits(a, index);
    const otherDigits = digits && countDigits(b, index);
    if (otherDigits && digits !== otherDigits && a[index] !== "0" && b[index] !== "0") return digits - otherDigits;
    const end = index + Math.max(1, Math.min(digits, otherDigits));
    for (; index < end; index++) {
      if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
    }
    if (otherDigits && digits !== otherDigits) return digits - otherDigits;
  }
  return a.length - b.length;
}

function countDigits(text: string, start: number): number {
  let end = start;
  while (text.charAt(end) >= "0" && text.charAt(end) <= "9") end++;
  return end - start;
}
