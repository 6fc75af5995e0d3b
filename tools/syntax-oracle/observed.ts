import type { Span, TypeExpression } from "../../src/syntax/records/facts.ts";
import type { Reference, Scope } from "../../src/syntax/walk/scopes.ts";
import type { Walk } from "../../src/syntax/walk/walk.ts";

/** Roles that follow from a call's or a base's name, or a comment, of which ast knows nothing. */
const UNCHECKED_ROLES = new Set(["cast", "comment", "forward"]);
const NAMESPACE_BUILTINS = new Set(["globals", "locals", "vars"]);
const STRING_OR_COMMENT = /^(?:[A-Za-z]{0,2}["']|#)/;

const span = ({ start, end }: Span): string => `${start}-${end}`;

function typeTree(type: TypeExpression): string {
  const label = type.kind === "name" ? type.path.join(".") : type.kind === "constant" ? "code" : type.kind;
  return `${span(type)}:${label}(${partsOf(type).join(" ")})`;
}

function partsOf(type: TypeExpression): string[] {
  if (type.kind === "string") return type.inner ? [typeTree(type.inner)] : [];
  if (type.kind !== "subscript") return "items" in type ? type.items.map(typeTree) : [];
  const isValue = ({ kind }: TypeExpression, index: number): boolean =>
    (kind === "code" || kind === "constant" || kind === "none") &&
    (type.form === "Literal" || (type.form === "Annotated" && index > 0));
  return [typeTree(type.base), ...type.items.map((item, index) => (isValue(item, index) ? "value" : typeTree(item)))];
}

function depthOf(scope: Scope): number {
  return scope.parent === undefined ? 0 : depthOf(scope.parent) + Number(scope.kind !== "type-parameters");
}

function nameClaim({ at, name, scope }: Reference): string {
  const owner = scope.owner(name);
  if (owner === undefined) return `name ${at} ${name} module 0`;
  return `name ${at} ${name} ${owner.kind === "comprehension" ? "function" : owner.kind} ${depthOf(owner)}`;
}

/** What hintshift knows of a file, in the words of expected.py. */
export function observedClaims({ facts, summary, references, text }: Walk): string[] {
  const isCode = ({ at, name }: Reference): boolean =>
    !NAMESPACE_BUILTINS.has(name) && !STRING_OR_COMMENT.test(text.slice(at, at + 3));
  return [
    ...facts.statements.map((each) => `statement ${span(each)} ${each.kind === "guard" ? "compound" : each.kind}`),
    ...summary.imports.map(
      ({ at, line, module, name, alias = "" }) =>
        `import ${at} line ${line} ${name === undefined ? `:${module}` : `${module}:${name}`}:${alias}`,
    ),
    ...facts.imports.map(
      (each) => `import-statement ${span(each)} ${each.from ?? ""} ${each.names.map(span).join(" ")}`,
    ),
    ...facts.guards.map(
      (each) => `guard ${span(each)} ${each.spelling} ${span(each.test)} ${each.body.map(span).join(" ")}`,
    ),
    ...facts.sites
      .filter(({ role }) => !UNCHECKED_ROLES.has(role))
      .map(({ type, role }) => `site ${typeTree(type)} ${role}`),
    ...facts.bindings.filter(({ kind }) => kind !== "merged").map(({ name, kind }) => `binding ${name} ${kind}`),
    ...references.filter(isCode).map(nameClaim),
  ];
}
