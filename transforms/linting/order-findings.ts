import { compareInGroup, gapFault, groupOf, type Ordered } from "../../src/edit/imports/order-rules.ts";
import type { ImportStatement } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";

const KNOWN_GUARD = /^(?:t\.|typing\.)?TYPE_CHECKING$/;

/** What flake8-import-order reports of neighbouring imports, whatever code stands between them. Comments are not heeded. */
export function orderFindings(context: TransformContext): { code: string; at: number }[] {
  const { text, facts, lines, settings } = context;
  const rules = settings.style.orderRules;
  if (rules === undefined) return [];
  const isGuarded = ({ guard }: ImportStatement): boolean => {
    const { spelling = "", negated = true } = facts.guards[guard ?? -1] ?? {};
    return !negated && KNOWN_GUARD.test(spelling);
  };
  const seen = facts.imports.filter((statement) => isGuarded(statement) || lines.columnOf(statement.start) === 1);
  const ordered = ({ from, names }: ImportStatement): Ordered => ({ from, members: names });
  const groupAt = (line: Ordered): number =>
    groupOf(line, rules, (root) => context.sectionOf(root) === "standard-library");

  const faultsBetween = (last: ImportStatement, next: ImportStatement): (string | undefined)[] => {
    if (isGuarded(next) && !isGuarded(last))
      return lines.lineOf(next.start) - lines.lineOf(last.end) === 3 ? [] : ["I300"];
    const [a, b] = [ordered(last), ordered(next)];
    const [from, to] = [groupAt(a), groupAt(b)];
    const hasBlankLine = /\n\s*\n/.test(text.slice(last.end, next.start));
    const isLate = (from - to || compareInGroup(a, b, rules, from)) > 0;
    return [isLate ? "I100" : undefined, gapFault([a, b], [from, to], hasBlankLine, rules)];
  };
  return seen.flatMap((next, index) => {
    const last = seen[index - 1];
    const faults = last ? faultsBetween(last, next) : [];
    return settings.flake8.codes.filter((code) => faults.includes(code)).map((code) => ({ code, at: next.start }));
  });
}
