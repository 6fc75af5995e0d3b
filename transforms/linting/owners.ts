import { type LogicalLine, logicalLineAt } from "../../src/edit/structure/logical-lines.ts";
import { matchAt } from "../../src/edit/text/text.ts";
import { cutBefore, readTokens, type Token } from "../../src/edit/wrapping/tokens.ts";
import { remember } from "../../src/source/collections.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import { bindingsOf } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import { textOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { spelledName } from "./spelled-names.ts";

/** A class or function, as far as its header tells. */
export interface Owner {
  kind: "class" | "function";
  line: LogicalLine;
  /** As written, without subscripts and calls. */
  bases: string[][];
  decorators: string[][];
}

const HEADER = /class\b|(?:async\s+)?def\b/y;
const CONSTRUCTION = /\w+\s*(?::[^=\r\n]+)?=\s*([\w.]+)\(/y;

const ownersByLine = perFile(() => new Map<LogicalLine, Owner>());

/** The classes and functions around an offset, innermost first. A header counts as inside. */
export function ownersAround(context: TransformContext, offset: number): Owner[] {
  const owners: Owner[] = [];
  for (let line = logicalLineAt(context, offset); line !== undefined; line = line.parent) {
    const header = line;
    if (matchAt(HEADER, context.text, header.start))
      owners.push(remember(ownersByLine(context), header, () => readOwner(context, header)));
  }
  return owners;
}

/** The class of a field, or the function of a parameter or result. */
export function ownerOf(context: TransformContext, { role, type }: TypeSite): Owner | undefined {
  const isMember = role === "field" || role === "parameter" || role === "return";
  return isMember ? ownersAround(context, type.start)[0] : undefined;
}

function readOwner(context: TransformContext, line: LogicalLine): Owner {
  const tokensOf = (each: LogicalLine): Token[] => readTokens(textOf(context, each)) ?? [];
  const decorators: string[][] = [];
  for (let above = line.previous; above && context.text[above.start] === "@"; above = above.previous)
    decorators.unshift(pathOf(tokensOf(above).slice(1)));
  if (!context.text.startsWith("class", line.start)) return { kind: "function", line, bases: [], decorators };
  const tokens = tokensOf(line);
  const header = tokens.slice(
    0,
    tokens.findIndex(({ text }) => text === ":"),
  );
  const items = header.find(({ text }) => text === "(")?.inside?.items ?? [];
  const bases = cutBefore(items, (_, index) => items[index - 1]?.text === ",").filter((base) => base[1]?.text !== "=");
  return { kind: "class", line, bases: bases.map(pathOf), decorators };
}

function pathOf(tokens: Token[]): string[] {
  const end = tokens.findIndex(({ text }) => !/^(?:\p{ID_Continue}+|\.)$/u.test(text));
  return tokens.slice(0, end < 0 ? undefined : end).flatMap(({ text }) => (text === "." ? [] : text));
}

/** The names under which ruff knows a class's bases, and those of the bases that this file defines. */
export function baseNames(context: TransformContext, owner: Owner): string[] {
  const owners = new Set([owner]);
  const names: string[] = [];
  for (const { bases, line } of owners) {
    for (const path of bases) {
      names.push(spelledName(context, path));
      const local = bindingsOf(context, path.join(".")).findLast(({ kind, at }) => kind === "class" && at < line.start);
      const [definition] = local ? ownersAround(context, local.at) : [];
      if (definition !== undefined) owners.add(definition);
    }
  }
  return names.filter(Boolean);
}

/** After `app = FastAPI()`, ruff knows `@app.get` as `fastapi.FastAPI.get`. */
export function decoratorNames(context: TransformContext, { decorators }: Owner): string[] {
  return decorators.flatMap((path) => {
    const assignment = bindingsOf(context, path[0] ?? "").findLast(({ kind }) => kind === "assignment");
    const maker = assignment && matchAt(CONSTRUCTION, context.text, assignment.at)?.[1];
    const made = maker && spelledName(context, maker.split("."));
    return spelledName(context, path) || (made ? [made, ...path.slice(1)].join(".") : []);
  });
}
