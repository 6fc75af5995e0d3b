import { namesIn, stringValue } from "../../../syntax/parser/strings.ts";
import { kid, type Node } from "../../../syntax/parser/tree.ts";
import { Op } from "../../../syntax/records/constraints.ts";
import { doctestCode } from "../../../syntax/walk/rough-summary.ts";
import { mayNameReader } from "../../libraries/index.ts";
import type { Builder } from "./builder.ts";

const MAX_TEXT_LENGTH = 200;
const NAME_OR_PATH = /^[\p{ID_Continue}.:/*-]*$/u;
const SPELLS_A_TYPE = /^[A-Za-z_][\w.]*(?:\[.*\]| \| .*)$/;
const LEADING_NAME = /^[A-Za-z]*(?:"""|'''|"|')([\w.]*)(\{?)/;

/** A string is kept when it may be a name, a path or a type. */
export function lowerString(builder: Builder, node: Node): number {
  const value = stringValue(node);
  if (value === undefined) return lowerFormatted(builder, node);
  const quoted = builder.walk.quotedTypes.get(node);
  if (quoted !== undefined) return lowerDeferred(builder, quoted, []);
  if (value.includes(">>>")) lowerUnparsed(builder, doctestCode(value));
  const isKept = value.length < MAX_TEXT_LENGTH && (NAME_OR_PATH.test(value) || SPELLS_A_TYPE.test(value));
  return isKept && !value.includes("\0") ? builder.text(value) : builder.plain;
}

/** A type that is evaluated only when a reader asks for it, and then looks up `names` too. */
export function lowerDeferred(builder: Builder, type: Node, names: string[]): number {
  const outer = builder.spelled;
  const spelled = new Set(names);
  builder.spelled = spelled;
  const inner = builder.expression(type);
  builder.spelled = outer;
  return builder.over(Op.Quoted, [inner], [...spelled].join(","));
}

/** Code in a string may do anything with the names that it spells. */
export function lowerUnparsed(builder: Builder, code: string): void {
  const paths = new Map(namesIn(code).map(({ path }) => [path.join("."), path]));
  for (const [head = "", ...attributes] of paths.values()) {
    if (!builder.walk.module.variables.has(head)) continue;
    builder.escape(attributes.reduce((base, name) => builder.on(Op.Attribute, base, name), builder.global(head)));
  }
  if (code.match(/\w+/g)?.some(mayNameReader)) builder.on(Op.Attribute, builder.unknown, "__annotations__");
}

function lowerFormatted(builder: Builder, node: Node): number {
  const parts = node.type === "string" ? [node] : node.kids;
  const values = parts.flatMap(({ kids }) =>
    kids.map((interpolation) => {
      for (const option of interpolation.kids.slice(1)) builder.expression(option);
      return builder.expression(kid(interpolation, 0));
    }),
  );
  // A signature that is put in a text shows its annotations.
  for (const value of builder.mentionsSignature ? values : []) builder.on(Op.Call, builder.global("format"), "", value);
  const [, head = "", brace] = LEADING_NAME.exec(parts[0]?.text ?? "") ?? [];
  const start = head !== "" ? builder.text(head) : brace ? values[0] : undefined;
  return start === undefined || values.length === 0 ? builder.plain : builder.over(Op.Prefixed, [start]);
}
