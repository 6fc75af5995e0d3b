import { isGeneratedHeader, SKIP_FILE } from "../source/skip-marks.ts";
import { type Backend, loadParser, type RawParser } from "./parser/loader.ts";
import { parseModule } from "./parser/parse.ts";
import type { Facts } from "./records/facts.ts";
import { type GlobalName, NEVER_RUNS, type Summary } from "./records/summary.ts";
import { visitExpression } from "./walk/expressions.ts";
import { resolveReferences } from "./walk/resolve.ts";
import { visitBlock, visitStatements } from "./walk/statements.ts";
import { timingNotesOf } from "./walk/timing.ts";
import { visitTypeComments } from "./walk/type-sites.ts";
import { Walk } from "./walk/walk.ts";

/** All that is known of one file from its text alone. */
export interface Reading {
  summary: Summary;
  facts: Facts;
  /** The tree, and what each of its names means, from which the constraints are made. */
  walk: Walk;
}

export interface Reader {
  /** Throws a FileError for text that is not valid Python. */
  read(text: string, notesTiming?: boolean): Reading;
}

export async function loadReader(backend: Backend = "wasm"): Promise<Reader> {
  return readerOf(await loadParser(backend));
}

export function readerOf(parser: RawParser): Reader {
  return { read: (text, notesTiming = true) => finish(walkModule(parser, text), notesTiming) };
}

export function walkModule(parser: RawParser, text: string): Walk {
  const { root, comments } = parseModule(parser, text);
  const walk = new Walk(parser, text, { expression: visitExpression, block: visitBlock });
  walk.root = root;
  walk.facts.comments = comments;
  visitStatements(walk, root, walk.facts.statements);
  visitTypeComments(walk);
  resolveReferences(walk);
  return walk;
}

function finish(walk: Walk, notesTiming: boolean): Reading {
  const { summary, facts, text } = walk;
  summary.globals = globalNames(walk);
  summary.timing = notesTiming ? timingNotesOf(walk) : { lazyModules: walk.timing.lazyModules, isPartial: true };
  summary.strings = [...walk.strings];
  summary.looseNames = [...walk.looseNames].join(" ");
  summary.servesAnyName ||= walk.module.variables.has("__getattr__");
  summary.typed = facts.sites.length > 0 || facts.guards.length > 0;
  const header = text.slice(0, facts.statements[0]?.start);
  const asksToSkip =
    SKIP_FILE.test(text) && facts.comments.some(({ start, end }) => SKIP_FILE.test(text.slice(start, end)));
  summary.skipped = asksToSkip || isGeneratedHeader(header);
  facts.mentions = facts.mentions.filter(({ name }) => walk.module.variables.has(name));
  const [commonest] = [...walk.indents].sort((a, b) => b[1] - a[1]);
  if (commonest !== undefined) facts.indent = commonest[0];
  if (walk.doubleQuoteLead !== undefined) facts.quote = walk.doubleQuoteLead < 0 ? "'" : '"';
  return { summary, facts, walk };
}

function globalNames({ facts: { bindings }, forms }: Walk): GlobalName[] {
  const names = new Map<string, GlobalName>();
  for (const { name, kind, from, place } of bindings) {
    if (kind === "declaration") continue;
    const entry = names.get(name) ?? [name, NEVER_RUNS, 0, "other"];
    names.set(name, entry);
    if (place === "guard") continue;
    const form = forms.get(from) ?? "other";
    if (entry[1] === NEVER_RUNS) [entry[1], entry[3]] = [from, form];
    else if (kind !== "merged" && form !== entry[3]) entry[3] = "other";
    if (kind === "deletion") entry[2] = 0;
    else if (place === "top" || place === "fallback") entry[2] = 1;
  }
  return [...names.values()];
}
