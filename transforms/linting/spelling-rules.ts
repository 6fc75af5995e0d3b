import type { TypeExpression, TypeSite } from "../../src/syntax/records/facts.ts";
import { isAnnotation, isStored, partsOf } from "../support/types.ts";
import { typeStrings } from "../support/unquoting.ts";
import type { TransformContext } from "../transform.ts";
import { evaluationOf } from "./evaluation.ts";
import { spelledName } from "./spelled-names.ts";

/** A part of an annotation that a linter wants spelled otherwise. Inside a string, `at` is the string's start. */
export interface SpellingFinding {
  code: string;
  at: number;
}

/** What takes the place of each of `typing`'s old generics. */
export const SUCCESSORS = new Map([
  ["Dict", "dict"],
  ["FrozenSet", "frozenset"],
  ["List", "list"],
  ["Set", "set"],
  ["Tuple", "tuple"],
  ["Type", "type"],
  ["Deque", "collections.deque"],
  ["DefaultDict", "collections.defaultdict"],
]);

export const UNQUOTING_CODES = ["UP037", "TC101"];

/** The name in `typing` that a type spells, such as `Optional`, or "". */
export function typingForm(context: TransformContext, type: TypeExpression): string {
  const name = type.kind === "name" && type.scope === "module" ? spelledName(context, type.path) : "";
  return /^typing(?:_extensions)?\.(\w+)$/.exec(name)?.[1] ?? "";
}

/** The rule that asks for a newer spelling of this very part. */
export function upgradeCode(context: TransformContext, type: TypeExpression): string | undefined {
  if (type.kind !== "subscript") return SUCCESSORS.has(typingForm(context, type)) ? "UP006" : undefined;
  const form = typingForm(context, type.base);
  return form === "Optional" ? "UP045" : form === "Union" ? "UP007" : undefined;
}

/** What the project's linters report in a type, with or without the future import. Comments are not heeded. */
export function spellingFindings(context: TransformContext, site: TypeSite, hasFuture: boolean): SpellingFinding[] {
  const { ruff, flake8 } = context.settings;
  const isDeferred = hasFuture || context.isStub;
  const isUnevaluated = (): boolean =>
    isAnnotation(site) &&
    (isDeferred || !isStored(site) || ruff.target >= 14) &&
    evaluationOf(context, ruff, site) === undefined;
  const findings: SpellingFinding[] = [];

  const strings = isAnnotation(site) ? typeStrings(context, site.type) : [];
  if (strings.length > 0 && ruff.codes.includes("UP037") && isUnevaluated())
    findings.push(...strings.map(({ start }) => ({ code: "UP037", at: start })));
  if (flake8.codes.includes("TC101") && hasFuture)
    findings.push(...strings.map(({ start }) => ({ code: "TC101", at: start })));

  const visit = (type: TypeExpression, stringAt: number | undefined): void => {
    const code = upgradeCode(context, type);
    if (code !== undefined && ruff.codes.includes(code)) {
      // Under the future import, ruff wants a bar in any quoted type, such as a cast's.
      const isAsked = isAnnotation(site) || (stringAt !== undefined && code !== "UP006");
      const isAvailable =
        ruff.target >= (code === "UP006" ? 9 : 10) || (isDeferred && isAsked && !ruff.keepsRuntimeTyping);
      const hasString = partsOf(type).some(({ kind }) => kind === "string");
      if (isAvailable && (!hasString || stringAt !== undefined || isUnevaluated()))
        findings.push({ code, at: stringAt ?? type.start });
    }
    if (type.kind === "string" && type.inner !== undefined) visit(type.inner, stringAt ?? type.start);
    for (const part of partsOf(type)) visit(part, stringAt);
  };
  if (ruff.codes.some((code) => code.startsWith("UP"))) visit(site.type, undefined);
  return findings;
}

/** The findings whose rule reported nothing in the annotation before, and that no comment excuses. */
export function newFindings(
  context: TransformContext,
  now: SpellingFinding[],
  before: SpellingFinding[],
): SpellingFinding[] {
  return now.filter(({ code, at }) => !before.some((old) => old.code === code) && !context.isExcused(code, at));
}
