import { homedir } from "node:os";
import { basename, resolve } from "node:path";
import { isFile } from "../disk.ts";
import type { ImportStyle, PythonMinor } from "../model.ts";
import { type Complain, loadPeerTable } from "./files.ts";
import type { Patterns } from "./globs.ts";
import { readSortingKeys } from "./isort.ts";
import { firstOf, type LinterSettings, type PerFileIgnore } from "./peer.ts";
import type { Table } from "./table.ts";
import { parseVersion, supportedTarget } from "./versions.ts";

/** `table` is `[tool.ruff]` or the whole of a ruff.toml. */
export function readRuff(table: Table, complain: Complain): LinterSettings {
  const tops = withExtended(table, complain);
  const ownLints = tops.flatMap((top) => top.table("lint") ?? []);
  // Older settings have the linter's keys at the top level.
  const lints = tops.flatMap((top) => [top.table("lint") ?? [], top].flat());
  const typeChecking = lints.flatMap((lint) => lint.table("flake8-type-checking") ?? []);
  const quotes = firstOf(typeChecking, (rules) => rules.boolean("quote-annotations"));
  const addsFuture = firstOf(lints, (lint) => lint.boolean("future-annotations"));
  return {
    target: firstOf(tops, targetOf),
    strategy: quotes && !addsFuture ? "quote" : undefined,
    future: undefined,
    strict: firstOf(typeChecking, (rules) => rules.boolean("strict")),
    exemptModules: firstOf(typeChecking, (rules) => rules.list("exempt-modules")),
    baseModel: firstOf(typeChecking, (rules) => rules.list("runtime-evaluated-base-classes")) ?? [],
    runtimeDecorator: firstOf(typeChecking, (rules) => rules.list("runtime-evaluated-decorators")) ?? [],
    excludes: [
      firstOf(tops, (top) => patternsOf(top, "exclude")),
      firstOf(ownLints, (lint) => patternsOf(lint, "exclude")),
      ...tops.map((top) => patternsOf(top, "extend-exclude")),
    ].filter((patterns) => patterns !== undefined),
    ignores: [
      firstOf(lints, (lint) => lint.table("per-file-ignores")),
      ...lints.map((lint) => lint.table("extend-per-file-ignores")),
    ].flatMap((ignores) => (ignores ? perFileIgnores(ignores) : [])),
    sourceRoots: firstOf(tops, (top) => patternsOf(top, "src")),
    style: styleOf(tops, lints),
  };
}

/** The table and those that it extends, strongest first. */
function withExtended(first: Table, complain: Complain): Table[] {
  const chain: Table[] = [];
  for (let table: Table | undefined = first; table; ) {
    chain.push(table);
    const extend: string | undefined = table.string("extend");
    if (extend === undefined) break;
    const file = resolve(table.folder, expandVariables(extend));
    const fault = chain.some((seen) => seen.file === file) ? "leads in a circle" : !isFile(file) && "does not exist";
    if (fault) {
      table.complain(`extend names ${extend}, which ${fault}; it is not used`);
      break;
    }
    const whole = loadPeerTable(file, complain);
    table = basename(file) === "pyproject.toml" ? whole?.table("tool", "ruff") : whole;
  }
  return chain;
}

function expandVariables(path: string): string {
  return path
    .replace(/^~(?=$|\/)/, homedir)
    .replace(/\$(?:\{(\w+)\}|(\w+))/g, (whole: string, braced?: string, bare?: string) => {
      return process.env[braced ?? bare ?? ""] ?? whole;
    });
}

function targetOf(top: Table): PythonMinor | undefined {
  const text = top.string("target-version");
  if (text === undefined) return undefined;
  const minor = parseVersion(text);
  return minor === undefined ? top.reject("target-version", 'a version such as "py310"') : supportedTarget(minor);
}

function patternsOf(table: Table, key: string): Patterns | undefined {
  const globs = table.list(key);
  return globs && { base: table.folder, globs };
}

function perFileIgnores(table: Table): PerFileIgnore[] {
  return Object.keys(table.values).map((pattern) => ({
    base: table.folder,
    globs: [pattern.replace(/^!/, "")],
    negated: pattern.startsWith("!"),
    codes: table.list(pattern) ?? [],
  }));
}

function styleOf(tops: Table[], lints: Table[]): Partial<ImportStyle> {
  const quoteStyle = firstOf(tops, (top) => top.table("format")?.string("quote-style"));
  const sorting = lints.flatMap((lint) => lint.table("isort") ?? []).map(readSortingKeys);
  const given = sorting.reverse().flatMap((keys) => Object.entries(keys).filter(([, value]) => value !== undefined));
  return {
    ...Object.fromEntries(given),
    lineLength: firstOf(tops, (top) => top.integer("line-length")),
    quote: quoteStyle === "single" ? "'" : quoteStyle === "double" ? '"' : undefined,
  };
}
