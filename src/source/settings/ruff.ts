import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { isFile } from "../disk.ts";
import type { Evaluation, Formatter, ImportStyle, PythonMinor, Ruff } from "../model.ts";
import { loadPeerTable } from "./files.ts";
import type { Patterns } from "./globs.ts";
import { readRuffSorting } from "./isort.ts";
import {
  DEFAULT_EXEMPT_MODULES,
  type FilePatterns,
  firstOf,
  type LinterSettings,
  modulesIn,
  modulesInPackages,
  type PerFileIgnore,
} from "./peer.ts";
import type { RuleSelection } from "./rules.ts";
import { strongestOf } from "./style.ts";
import type { Complain } from "./table.ts";
import { Table } from "./table.ts";
import { parseVersion, supportedTarget } from "./versions.ts";

export interface RuffSettings extends LinterSettings {
  /** From the file that is extended furthest to the one that extends. */
  selections: RuleSelection[];
  fileTargets: (FilePatterns & { target: PythonMinor })[];
  /** The rest of what its linter goes by. */
  view: Omit<Ruff, "codes" | "target">;
  formatter: Formatter;
  hasFormatTable: boolean;
}

const LINE_LENGTH = 88;

/** What ruff does in a folder when it has no settings. */
export function ruffDefaults(folder: string): RuffSettings {
  const silent: Complain = () => {};
  return readRuff(new Table({}, { file: join(folder, "ruff.toml"), isToml: true, complain: silent }), silent);
}

/** `table` is `[tool.ruff]` or the whole of a ruff.toml. */
export function readRuff(table: Table, complain: Complain): RuffSettings {
  const tops = withExtended(table, complain);
  const ownLints = tops.flatMap((top) => top.table("lint") ?? []);
  // Older settings have the linter's keys at the top level.
  const lints = tops.flatMap((top) => [top.table("lint") ?? [], top].flat());
  const typeChecking = lints.flatMap((lint) => lint.table("flake8-type-checking") ?? []);
  const quotes = firstOf(typeChecking, (rules) => rules.boolean("quote-annotations"));
  const addsFuture = firstOf(lints, (lint) => lint.boolean("future-annotations"));
  const strict = firstOf(typeChecking, (rules) => rules.boolean("strict"));
  const exemptModules = firstOf(typeChecking, (rules) => rules.list("exempt-modules"));
  const bases = firstOf(typeChecking, (rules) => evaluationsOf(rules, "runtime-evaluated-base-classes")) ?? {};
  const decorators = firstOf(typeChecking, (rules) => evaluationsOf(rules, "runtime-evaluated-decorators")) ?? {};
  const sourceRoots = firstOf(tops, (top) => patternsOf(top, "src"));
  const lineLength = firstOf(tops, (top) => top.integer("line-length"));
  const formats = tops.flatMap((top) => top.table("format") ?? []);
  return {
    target: firstOf(tops, (top) => targetAt(top, "target-version")),
    strategy: quotes && !addsFuture ? "quote" : undefined,
    future: undefined,
    strict,
    exemptModules,
    baseModel: required(bases),
    runtimeDecorator: required(decorators),
    excludes: [
      firstOf(tops, (top) => patternsOf(top, "exclude")),
      firstOf(ownLints, (lint) => patternsOf(lint, "exclude")),
      ...tops.map((top) => patternsOf(top, "extend-exclude")),
    ].filter((patterns) => patterns !== undefined),
    ignores: [
      firstOf(lints, (lint) => lint.table("per-file-ignores")),
      ...lints.map((lint) => lint.table("extend-per-file-ignores")),
    ].flatMap((ignores) => (ignores ? perFileIgnores(ignores) : [])),
    sourceRoots,
    style: { ...styleOf(formats, lints), lineLength, inPackageRoots: sourceRoots && modulesInPackages(sourceRoots) },
    selections: tops.map(selectionOf).reverse(),
    fileTargets: fileTargetsOf(firstOf(tops, (top) => top.table("per-file-target-version"))),
    view: {
      tool: "ruff",
      maxLineLength:
        firstOf(lints, (lint) => lint.table("pycodestyle")?.integer("max-line-length")) ?? lineLength ?? LINE_LENGTH,
      strict: strict ?? false,
      // Once the table is there at all, ruff no longer exempts typing_extensions.
      exemptModules: exemptModules ?? (typeChecking.length > 0 ? ["typing"] : [...DEFAULT_EXEMPT_MODULES]),
      firstParty: modulesIn(sourceRoots ?? { base: table.folder, globs: [".", "src"] }),
      keepsRuntimeTyping: firstOf(lints, (lint) => lint.table("pyupgrade")?.boolean("keep-runtime-typing")) ?? false,
      quotesAnnotations: quotes ?? false,
      addsFutureImport: addsFuture ?? false,
      bases,
      decorators,
    },
    formatter: {
      tool: "ruff",
      lineLength: lineLength ?? LINE_LENGTH,
      magicTrailingComma: !firstOf(formats, (format) => format.boolean("skip-magic-trailing-comma")),
    },
    hasFormatTable: formats.length > 0,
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

function selectionOf(top: Table): RuleSelection {
  const tables = [top.table("lint"), top];
  const list = (key: string): string[] | undefined => firstOf(tables, (table) => table.list(key));
  return {
    select: list("select"),
    extend: list("extend-select") ?? [],
    ignore: [...(list("ignore") ?? []), ...(list("extend-ignore") ?? [])],
  };
}

/** A list of names, or a table that says of each name how it is meant. */
function evaluationsOf(rules: Table, key: string): Record<string, Evaluation> | undefined {
  const table = rules.table(key);
  const names = table ? Object.keys(table.values) : rules.list(key);
  const meaningOf = (name: string): Evaluation => (table?.string(name) === "ambiguous" ? "ambiguous" : "required");
  return names && Object.fromEntries(names.map((name) => [name, meaningOf(name)]));
}

/** An `ambiguous` name does not make a model, whose guarded imports would be repaired. */
function required(names: Record<string, Evaluation>): string[] {
  return Object.keys(names).filter((name) => names[name] === "required");
}

function fileTargetsOf(table: Table | undefined): RuffSettings["fileTargets"] {
  if (table === undefined) return [];
  return Object.keys(table.values).flatMap((pattern) => {
    const target = targetAt(table, pattern);
    return target === undefined ? [] : { ...filePatternsOf(table, pattern), target };
  });
}

function targetAt(table: Table, key: string): PythonMinor | undefined {
  const text = table.string(key);
  if (text === undefined) return undefined;
  const minor = parseVersion(text);
  return minor === undefined ? table.reject(key, 'a version such as "py310"') : supportedTarget(minor);
}

function patternsOf(table: Table, key: string): Patterns | undefined {
  const globs = table.list(key);
  return globs && { base: table.folder, globs };
}

function filePatternsOf(table: Table, pattern: string): FilePatterns {
  return { base: table.folder, globs: [pattern.replace(/^!/, "")], negated: pattern.startsWith("!") };
}

function perFileIgnores(table: Table): PerFileIgnore[] {
  return Object.keys(table.values).map((pattern) => ({
    ...filePatternsOf(table, pattern),
    codes: table.list(pattern) ?? [],
  }));
}

function styleOf(formats: Table[], lints: Table[]): Partial<ImportStyle> {
  const quoteStyle =
    firstOf(formats, (format) => format.string("quote-style")) ??
    firstOf(lints, (lint) => lint.table("flake8-quotes")?.string("inline-quotes"));
  const conventions = lints.flatMap((lint) => lint.table("flake8-import-conventions") ?? []);
  const alias = firstOf(conventions, (each) =>
    (each.table("extend-aliases") ?? each.table("aliases"))?.string("typing"),
  );
  const isFromBanned = firstOf(conventions, (each) => each.list("banned-from"))?.includes("typing");
  return {
    requiredImports: firstOf(lints, (lint) => lint.table("isort")?.list("required-imports")),
    typingAlias: isFromBanned ? (alias ?? "typing") : undefined,
    ...strongestOf(lints.flatMap((lint) => lint.table("isort") ?? []).map(readRuffSorting)),
    quote: quoteStyle === "single" ? "'" : quoteStyle === "double" ? '"' : undefined,
  };
}
