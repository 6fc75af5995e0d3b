import { matchAt } from "../../src/edit/text/text.ts";
import type { Evaluation, Flake8, Linter, Ruff } from "../../src/source/model.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import { bindingsOf } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import type { Occurrence } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { baseNames, decoratorNames, type Owner, ownerOf, ownersAround } from "./owners.ts";
import { spelledName } from "./spelled-names.ts";

const ATTRS = /^attrs?\.(?:define|frozen|mutable|s)$/;
const SINGLE_DISPATCH = /^functools\.singledispatch(?:method)?$/;
const DATACLASS_MARKER = /^(?:dataclasses\.(?:InitVar|KW_ONLY)|typing(?:_extensions)?\.ClassVar)$/;

export function lintersOf({ settings }: TransformContext): Linter[] {
  return [settings.ruff, settings.flake8];
}

export function isChecked(context: TransformContext, code: string): boolean {
  return lintersOf(context).some(({ codes }) => codes.includes(code));
}

/** What a linter's settings, or its own knowledge, tell it about an annotation at run time. */
export function evaluationOf(context: TransformContext, linter: Linter, site: TypeSite): Evaluation | undefined {
  const isTold =
    linter.tool === "ruff"
      ? Object.keys(linter.bases).length + Object.keys(linter.decorators).length > 0
      : linter.frameworks.length > 0;
  const owner = isTold || hasDispatch(context) ? ownerOf(context, site) : undefined;
  if (owner === undefined) return undefined;
  // Ruff minds only the parameter that is dispatched on.
  const isDispatchedOn = linter.tool === "flake8" || firstAnnotated(context).has(site);
  if (hasDispatch(context) && isDispatchedOn && dispatches(context, owner)) return "required";
  if (linter.tool === "ruff") return evaluationByRuff(context, linter, owner);
  return isRequiredByFlake8(context, linter, owner) ? "required" : undefined;
}

/** Both linters know that a dataclass looks for its markers. */
export function isDataclassMarker(context: TransformContext, { site, name, ancestry }: Occurrence): boolean {
  const isOutermost = (site.type.kind === "subscript" ? site.type.base : site.type) === ancestry.at(-1);
  if (site.role !== "field" || !isOutermost || !DATACLASS_MARKER.test(spelledName(context, name.path))) return false;
  const owner = ownerOf(context, site);
  return owner !== undefined && decoratorNames(context, owner).includes("dataclasses.dataclass");
}

const hasDispatch = perFile(({ text }) => text.includes("singledispatch"));

const firstAnnotated = perFile(({ facts }): Set<TypeSite> => {
  const parameters = facts.sites.filter(({ role }) => role === "parameter");
  return new Set(parameters.filter(({ owner }, index) => owner !== parameters[index - 1]?.owner));
});

function dispatches(context: TransformContext, owner: Owner): boolean {
  const isInterface = (each: Owner | undefined): boolean =>
    each !== undefined && decoratorNames(context, each).some((name) => SINGLE_DISPATCH.test(name));
  const definitionsOf = (name: string): number[] => [
    ...bindingsOf(context, name).map(({ at }) => at),
    ...(owner.line.parent?.children ?? [])
      .filter(({ start }) => matchAt(/(?:async\s+)?def\s+(\w+)/y, context.text, start)?.[1] === name)
      .map(({ start }) => start),
  ];
  const registers = ([name = "", method]: string[]): boolean =>
    method === "register" && definitionsOf(name).some((at) => isInterface(ownersAround(context, at)[0]));
  return isInterface(owner) || owner.decorators.some(registers);
}

function evaluationByRuff(
  context: TransformContext,
  { bases, decorators }: Ruff,
  owner: Owner,
): Evaluation | undefined {
  const told = [
    ...baseNames(context, owner).map((name) => bases[name]),
    ...decoratorNames(context, owner).map((name) => decorators[name]),
  ];
  return (["required", "ambiguous"] as const).find((evaluation) => told.includes(evaluation));
}

function isRequiredByFlake8(context: TransformContext, { frameworks, plainBases }: Flake8, owner: Owner): boolean {
  const readsEveryFunction = frameworks.includes("fastapi-dependency-support");
  const readsDecorated = readsEveryFunction || frameworks.includes("fastapi");
  const readsModels = readsDecorated || frameworks.includes("pydantic");
  if (owner.kind === "function") return readsEveryFunction || (readsDecorated && owner.decorators.length > 0);
  if (readsModels && owner.bases.some((path) => !plainBases.includes(path.join(".")))) return true;
  return frameworks.includes("cattrs") && decoratorNames(context, owner).some((name) => ATTRS.test(name));
}
