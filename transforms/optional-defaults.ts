import type { Change, TextEdit } from "../src/edit/changes/change.ts";
import type { TypeCall, TypeExpression, TypeSite } from "../src/syntax/records/facts.ts";
import { canonicalOf, describeSite, occurrencesByName } from "./support/types.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

const GIVES_DEFAULT = new Set(["", "*", "**", "default", "default_factory"]);

function isField({ project }: TransformContext, { callee }: TypeCall): boolean {
  return /^(?:pydantic|sqlmodel)\.(?:\w+\.)*Field$/.test(project.canonical(callee));
}

function hasDefault(call: TypeCall): boolean {
  return call.arguments.some(({ keyword }) => GIVES_DEFAULT.has(keyword));
}

/** Whether pydantic 1 gave a field of this type the default None. */
function isOptional(context: TransformContext, type: TypeExpression | undefined, inUnion = false): boolean {
  if (type === undefined) return false;
  if (type.kind === "none") return inUnion;
  if (type.kind === "string") return isOptional(context, type.inner, inUnion);
  if (type.kind === "union") return type.items.some((item) => isOptional(context, item, true));
  const form = canonicalOf(context, type);
  if (type.kind !== "subscript") return form === "typing.Any";
  if (form === "typing.Union") return type.items.some((item) => isOptional(context, item, true));
  if (form !== "typing.Annotated") return form === "typing.Optional";
  const settled = type.items.some(
    (item) => item.kind === "code" && item.call !== undefined && isField(context, item.call) && hasDefault(item.call),
  );
  return !settled && isOptional(context, type.items[0], inUnion);
}

function defaultEdit(context: TransformContext, { type, value }: TypeSite): TextEdit | undefined {
  const insert = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
  if (value === undefined) return insert((type.parenthesized ?? type).end, " = None");
  const { call } = value;
  if (call === undefined || !isField(context, call) || hasDefault(call)) return undefined;
  const [first] = call.arguments;
  if (first === undefined) return insert(call.open, "default=None");
  const ownLine = /(?:\r\n|\r|\n)[ \t]*$/.exec(context.text.slice(call.open, first.start))?.[0];
  const exploded =
    ownLine !== undefined &&
    context.lines.lineOf(call.arguments[1]?.start ?? value.end) > context.lines.lineOf(first.start);
  return insert(first.start, `default=None,${exploded ? ownLine : " "}`);
}

/** For pydantic 1 to 2: writes out the None default that Optional fields used to get. */
export const optionalDefaults: Transform = {
  name: "optional-defaults",
  run(context: TransformContext): Proposal {
    const changes: Change[] = [];
    const holds: Hold[] = [];
    for (const site of context.isStub ? [] : context.facts.sites) {
      const { role, name, owner } = site;
      if (role !== "field" || !/^[^_.][^.]*$/.test(name) || !isOptional(context, site.type)) continue;
      const edit = context.project.modelOf(site)?.pydantic ? defaultEdit(context, site) : undefined;
      if (edit === undefined) continue;
      const at = site.type.start;
      const sharesName = (other: TypeSite): boolean =>
        other.role === "field" ? other.owner === owner : context.project.isMemberOf(other, site);
      const shadowed =
        site.value === undefined
          ? occurrencesByName(context)
              .get(name)
              ?.find((occurrence) => sharesName(occurrence.site))
          : undefined;
      if (shadowed === undefined) {
        changes.push({
          key: context.project.labelOf(site),
          code: "BP001",
          message: `Give ${context.project.labelOf(site)} the default None`,
          at,
          edits: [edit],
        });
      } else {
        const evidence = `a default would hide the type ${name} from ${describeSite(context, shadowed.site)}`;
        holds.push({ cause: "shadows-type", evidence, name, at, code: "BP001" });
      }
    }
    return { changes, holds };
  },
};
