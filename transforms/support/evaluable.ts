import { canonicalName, type Origin } from "../../src/project/origins.ts";
import type { TypeExpression, TypeName, TypeSite } from "../../src/syntax/facts.ts";
import type { TransformContext } from "../transform.ts";
import { bindingsOf, isBoundAt } from "./bindings.ts";
import { existsOn, joinsByBar, takesArguments } from "./standard-types.ts";
import { rootOf } from "./types.ts";

/** Why a type would fail, or change its meaning, if it were evaluated at its site. */
export function whyNotEvaluable(context: TransformContext, site: TypeSite, type: TypeExpression): string | undefined {
  const { target } = context.settings;
  const inParts = (parts: TypeExpression[]): string | undefined =>
    parts.map((part) => whyNotEvaluable(context, site, part)).find(Boolean);
  switch (type.kind) {
    case "name":
      return whyNotBound(context, site, type);
    case "code":
      return type.active ? "it holds a call" : inParts(type.names);
    case "list":
    case "starred":
      return inParts(type.items);
    case "union": {
      if (target < 10) return "a union with | needs Python 3.10";
      const odd = type.items.find(
        (item, index) =>
          !isOperand(context, item) || (index === 1 && item.kind === "none" && type.items[0]?.kind === "none"),
      );
      return (
        inParts(type.items) ?? (odd && `${odd.kind === "name" ? odd.path.join(".") : "a string"} may not support |`)
      );
    }
    case "subscript": {
      const { base, items } = type;
      if (base.kind !== "name") return "what it subscripts is not a name";
      return (
        inParts([base, ...items]) ??
        (isGeneric(context, base, items.length)
          ? undefined
          : `${base.path.join(".")} may not take a subscript on Python 3.${target}`)
      );
    }
    default:
      return undefined;
  }
}

function whyNotBound(context: TransformContext, site: TypeSite, name: TypeName): string | undefined {
  const root = rootOf(name);
  const spelling = name.path.join(".");
  if (name.scope !== "module" || name.shadowed) return `${root} is not a module-level name`;
  if (!isBoundAt(context, root, site.type.start)) return `${root} is not sure to be bound there`;
  const rebinds = bindingsOf(context, root).some(
    ({ from, kind, place }) => kind !== "import" && place !== "guard" && from > site.type.start,
  );
  if (rebinds) return `${root} is bound again later`;
  // A plain name that is bound needs nothing else, whatever it is.
  if (name.path.length === 1 && bindingsOf(context, root).length > 0) return undefined;
  const origin = context.project.loadedOrigin(name.path);
  if (origin.kind === "definition") return origin.certain ? undefined : `${spelling} may not exist at run time`;
  if (origin.kind !== "outside") return `${spelling} may not be loaded there`;
  const beyond = origin.name.slice(origin.module.length + 1);
  const loaded = origin.name.startsWith(`${origin.module}.`)
    ? !beyond.includes(".")
    : origin.name.split(".").length === 2;
  return loaded && existsOn(origin.name, context.settings.target) ? undefined : `${spelling} may not be loaded there`;
}

function originOf(context: TransformContext, name: TypeName): Origin {
  // Another branch may bind it to something else entirely.
  const bindings = bindingsOf(context, rootOf(name)).filter(({ kind }) => kind !== "merged");
  const mixed = bindings.length > 1 && bindings.some(({ kind }) => kind !== "import");
  return mixed ? { kind: "unknown" } : context.project.loadedOrigin(name.path);
}

function isGeneric(context: TransformContext, base: TypeName, count: number): boolean {
  const origin = originOf(context, base);
  if (origin.kind === "definition") return origin.form === count;
  return origin.kind === "outside" && takesArguments(canonicalName(origin), count, context.settings.target);
}

function isOperand(context: TransformContext, item: TypeExpression): boolean {
  if (item.kind !== "name") return item.kind === "none" || item.kind === "subscript" || item.kind === "union";
  const origin = originOf(context, item);
  return origin.kind === "definition"
    ? origin.form !== "other"
    : origin.kind === "outside" && joinsByBar(canonicalName(origin));
}
