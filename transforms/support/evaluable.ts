import { canonicalName, memberOf, type Origin } from "../../src/project/modules/origins.ts";
import type { TypeExpression, TypeName, TypeSite } from "../../src/syntax/records/facts.ts";
import { ANY_COUNT } from "../../src/syntax/walk/forms.ts";
import type { TransformContext } from "../transform.ts";
import { aliasNamed } from "./aliases.ts";
import { bindingsOf, bindsRoot, importsByName, isBoundAt } from "./bindings.ts";
import { existsOn, joinsByBar, takesArguments } from "./standard-types.ts";
import { canonicalOf, everyPart, rootOf } from "./types.ts";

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
      const what = odd?.kind === "name" ? odd.path.join(".") : odd?.kind === "none" ? "None" : "a string";
      return inParts(type.items) ?? (odd && `${what} may not support |`);
    }
    case "subscript": {
      const { base, items } = type;
      if (base.kind !== "name") return "what it subscripts is not a name";
      if (target < 11 && items.at(-1)?.kind === "constant" && canonicalOf(context, base) === "typing.Concatenate")
        return "Concatenate takes ... only from Python 3.11 on";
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

/** Older unions hash their members, which fails for metadata such as a dict. `text` is what the offsets index. */
export function mayBeUnhashable(type: TypeExpression, text: string): boolean {
  return everyPart(type).some(
    (part) =>
      part.kind === "subscript" &&
      part.form === "Annotated" &&
      part.items.slice(1).some(({ start, end }) => /^[^"']*[[{]/.test(text.slice(start, end))),
  );
}

function whyNotBound(context: TransformContext, site: TypeSite, name: TypeName): string | undefined {
  const root = rootOf(name);
  const spelling = name.path.join(".");
  if (name.scope !== "module" || name.shadowed) return `${root} is not a module-level name`;
  if (!isBoundAt(context, root, site.type.start)) return `${root} is not sure to be bound there`;
  const isPackage = importsByName(context).get(root)?.every(bindsRoot) === true;
  const rebinds = bindingsOf(context, root).some(
    ({ from, kind, place }) => !(isPackage && kind === "import") && place !== "guard" && from > site.type.start,
  );
  if (rebinds) return `${root} is bound again later`;
  // A plain name that is bound needs nothing else, whatever it is.
  if (name.path.length === 1 && bindingsOf(context, root).length > 0) return undefined;
  const origin = originOf(context, name);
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
  if (mixed) return { kind: "unknown" };
  const value = name.path.length === 1 ? aliasNamed(context, rootOf(name))?.type : undefined;
  const isRenaming =
    value?.kind === "name" &&
    isBoundAt(context, rootOf(value), value.start) &&
    bindingsOf(context, rootOf(value)).length <= 1;
  if (isRenaming) return originOf(context, value);
  const origin = context.project.loadedOrigin(name.path);
  if (origin.kind === "unknown" && name.path.length > 1)
    return memberOf(originOf(context, { ...name, path: name.path.slice(0, -1) }), name.path.at(-1) ?? "");
  // The rivals of a name of `typing` are its backports.
  return origin.varies && !canonicalName(origin).startsWith("typing.") ? { kind: "unknown" } : origin;
}

function isGeneric(context: TransformContext, base: TypeName, count: number): boolean {
  const origin = originOf(context, base);
  if (origin.kind === "definition") return origin.form === count || origin.form === ANY_COUNT;
  return origin.kind === "outside" && takesArguments(canonicalName(origin), count, context.settings.target);
}

export function isOperand(context: TransformContext, item: TypeExpression): boolean {
  if (item.kind !== "name") return item.kind === "none" || item.kind === "subscript" || item.kind === "union";
  const origin = originOf(context, item);
  return origin.kind === "definition"
    ? origin.form !== "other"
    : origin.kind === "outside" && joinsByBar(canonicalName(origin));
}
