import { gather, lastPart } from "../../../../source/collections.ts";
import { KIND_TESTS, type Kind } from "../../../libraries/standard-library-forms.ts";
import { isOpaque, unknown, type Values } from "../state/values.ts";

const PASSING_KINDS: Record<Kind, RegExp> = {
  classes: /^(?:class|family)$/,
  records: /^(?:class|family|instance)$/,
  functions: /^(?:function|bound)$/,
};

/** Lets through what a test, named by its kind or its function, holds for. */
export function narrow(values: Values, test: string, bases?: () => Values): Values {
  const kind = test in PASSING_KINDS ? (test as Kind) : KIND_TESTS.get(lastPart(test));
  if (kind === undefined) return values;
  return gather(values, (value): Values => {
    // What a reader gives back has been read.
    if (isOpaque(value) && (value.kind !== "external" || value.knowledge.reader === undefined)) {
      const anything = unknown(value.kind === "unknown" ? value.source : "outside", kind);
      return bases?.().map((base) => (base.kind === "class" ? base.family : anything)) ?? [anything];
    }
    const isType = kind !== "functions" && value.kind === "bag" && value.shape === "generic";
    return isType || value.kind === "external" || PASSING_KINDS[kind].test(value.kind) ? [value] : [];
  });
}
