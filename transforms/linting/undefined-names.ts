import { readTokens, type Token } from "../../src/edit/wrapping/tokens.ts";
import { BUILTIN_NAMES } from "../../src/project/libraries/standard-library-forms.ts";
import type { Span } from "../../src/syntax/records/facts.ts";
import { bindingsOf } from "../support/bindings.ts";
import { isAnnotation, isStored, type Occurrence, occurrencesIn, rootOf, textOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { evaluationOf } from "./evaluation.ts";

const KEYWORD = /^(?:None|True|False|and|else|if|in|is|lambda|not|or|pass|return)$/;

/** F821: whether ruff may find a name undefined in the annotations of a statement, or in the values beside them. */
export function mayHaveUndefinedName(context: TransformContext, statement: Span): boolean {
  const sites = context.facts.sites.filter(({ type }) => statement.start <= type.start && type.end <= statement.end);
  const occurrences = sites.flatMap((site) => occurrencesIn(site));
  if (sites.length === 0 || !sites.every(isAnnotation)) return true;
  if (!occurrences.every((occurrence) => isDefined(context, occurrence))) return true;
  const deadline = sites[0]?.nested ? Number.POSITIVE_INFINITY : statement.start;
  const names = valueNames(readTokens(textOf(context, statement)) ?? []);
  return names.some((name) => !KEYWORD.test(name) && !isBoundBy(context, name, deadline));
}

function isDefined(context: TransformContext, { name, site, quoted }: Occurrence): boolean {
  const { facts, settings, isStub } = context;
  const isPostponed = facts.hasFutureImport && evaluationOf(context, settings.ruff, site) !== "required";
  const isDeferred = quoted || isPostponed || isStub || !isStored(site) || settings.ruff.target >= 14;
  if (name.scope !== "module") return isDeferred || name.scope === "type-parameter";
  return isBoundBy(context, rootOf(name), isDeferred || site.nested ? Number.POSITIVE_INFINITY : site.type.start);
}

function isBoundBy(context: TransformContext, name: string, offset: number): boolean {
  return BUILTIN_NAMES.test(name) || bindingsOf(context, name).some(({ from }) => from <= offset);
}

/** The names that are looked up after an `=`, or in a body on the line of its header. */
function valueNames(tokens: Token[], startsInValue = false, areParameters = false): string[] {
  const isHeader = tokens.some(({ text }) => text === "def");
  let isInValue = startsInValue;
  return tokens.flatMap(({ text, inside }, index) => {
    if (text === "=" || (isHeader && text === ":")) isInValue = true;
    if (text === "," && areParameters) isInValue = false;
    if (inside) return valueNames(inside.items, isInValue, isHeader && !isInValue);
    const isLookedUp = isInValue && tokens[index - 1]?.text !== "." && tokens[index + 1]?.text !== "=";
    return isLookedUp && /^[\p{L}_]\p{ID_Continue}*$/u.test(text) ? text : [];
  });
}
