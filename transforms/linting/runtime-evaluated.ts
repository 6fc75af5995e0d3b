import type { Evaluation } from "../../src/source/model.ts";
import { isGuardedOnly } from "../support/bindings.ts";
import { readersOf } from "../support/readers.ts";
import { isStored, occurrencesIn, rootOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { baseNames, decoratorNames, type Owner, ownerOf } from "./owners.ts";
import { spelledName } from "./spelled-names.ts";

/** An annotated class or function, by the names under which ruff could be told about it. */
export interface Annotated {
  bases: string[];
  decorators: string[];
  /** Something may read its annotations at run time. */
  isRead: boolean;
  isModel: boolean;
  /** `ambiguous` when an annotation names what only a guard imports. */
  evaluation: Evaluation;
}

/** These say nothing of whether annotations are read. */
const MEANINGLESS = /^(?:typing|typing_extensions|abc|functools|contextlib|enum)\.(?!TypedDict$|NamedTuple$)/;

export function annotatedDefinitions(context: TransformContext): Annotated[] {
  const found = new Map<Owner, Annotated>();
  for (const site of context.facts.sites.filter(isStored)) {
    const owner = ownerOf(context, site);
    if (owner === undefined) continue;
    const annotated = found.get(owner) ?? describe(context, owner);
    found.set(owner, annotated);
    annotated.isRead ||= readersOf(context, site).length > 0;
    annotated.isModel ||= context.project.modelOf(site) !== undefined;
    const isHidden = occurrencesIn(site).some(
      ({ name, quoted }) => !quoted && name.scope === "module" && isGuardedOnly(context, rootOf(name)),
    );
    if (isHidden) annotated.evaluation = "ambiguous";
  }
  return [...found.values()];
}

function describe(context: TransformContext, owner: Owner): Annotated {
  // A class of this file leads ruff on to its own bases, so it need not be named.
  const own = new Set(
    context.facts.bindings.filter(({ kind }) => kind === "class").map(({ name }) => spelledName(context, [name])),
  );
  return {
    bases: baseNames(context, owner).filter((name) => !MEANINGLESS.test(name) && !own.has(name)),
    decorators: decoratorNames(context, owner).filter((name) => !MEANINGLESS.test(name)),
    isRead: false,
    isModel: false,
    evaluation: "required",
  };
}
