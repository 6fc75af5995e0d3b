import { existsSync } from "node:fs";
import parser from "yargs-parser";
import { UsageError } from "../source/errors.ts";
import type { Comparison, Options } from "../source/model.ts";
import { nearestName } from "../source/suggest.ts";
import { checkCombination } from "./combinations.ts";
import { ACTION_FLAGS, FLAGS, type Flag, type Format, UNDO_FLAGS } from "./flags.ts";

const SUBCOMMANDS = ["explain", "models", "ruff-settings", "list", "undo"] as const;
/** Every other flag is also a setting. */
const ACTION_ONLY = [...Object.keys({ ...ACTION_FLAGS, ...UNDO_FLAGS }), "quiet"].filter(
  (name) => name !== "verify" && name !== "verify-command",
);

export interface Action extends Comparison {
  write?: boolean;
  interactive?: boolean;
  check?: boolean;
  patch?: string;
  patchDir?: string;
  split?: "folder" | "owner";
  report?: string;
  format?: Format;
  stdinFilename?: string;
  verifyTimeout?: number;
  list?: boolean;
  quiet?: boolean;
}

/** What stdout gets: by default a diff, unless the changes go elsewhere. */
export function formatOf({ format, check, write, interactive, patch, patchDir, report }: Action): Format | undefined {
  if (format !== undefined || check) return format ?? "concise";
  return write || interactive || (patch ?? patchDir ?? report) !== undefined ? undefined : "diff";
}

export interface Invocation {
  command: (typeof SUBCOMMANDS)[number] | "migrate" | "help" | "version";
  operands: string[];
  action: Action;
  /** Only what the command line gives, so that the settings files fill in the rest. */
  options: Options;
}

type FlagValue = boolean | string | number | string[];

export function parseArguments(args: string[]): Invocation {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { _: words, ...given } = parseFlags(args.slice(0, end));
  const operands = [...words.map(String), ...args.slice(end + 1)];
  if (given.help || given.version)
    return { command: given.help ? "help" : "version", operands, action: {}, options: {} };

  const action: Record<string, FlagValue> = {};
  const options: Record<string, FlagValue> = {};
  for (const [name, raw] of Object.entries(given)) {
    if (raw === undefined) continue;
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    (ACTION_ONLY.includes(name) ? action : options)[key] = checkedValue(name, raw);
  }

  const command = SUBCOMMANDS.find((name) => name === words[0]);
  const forUndo = Object.keys(UNDO_FLAGS).find((name) => given[name] !== undefined);
  if (forUndo !== undefined && command !== "undo") throw new UsageError(`only the undo command takes --${forUndo}`);
  if (command === undefined) {
    checkCombination(given, operands);
    rejectMisspeltCommand(words[0]?.toString());
    return { command: "migrate", operands, action, options };
  }
  const takesFormat = command === "explain" || command === "models";
  if (takesFormat && action.format !== undefined && action.format !== "json" && action.format !== "concise") {
    throw new UsageError(`the ${command} command takes --format json or concise, not ${action.format}`);
  }
  const misplaced = Object.keys(ACTION_FLAGS).find(
    (name) => given[name] !== undefined && !(takesFormat && name === "format"),
  );
  if (misplaced !== undefined) {
    const hint = existsSync(command) ? `; to migrate the path of that name, write ./${command}` : "";
    throw new UsageError(`the ${command} command does not take --${misplaced}${hint}`);
  }
  return { command, operands: operands.slice(1), action, options };
}

function parseFlags(args: string[]): { _: (string | number)[]; [flag: string]: unknown } {
  // The parser would read `--write=yes` as false.
  const toggle = Object.keys(FLAGS).find(
    (name) => FLAGS[name]?.type === "boolean" && args.some((arg) => arg.startsWith(`--${name}=`)),
  );
  if (toggle !== undefined) throw new UsageError(`--${toggle} takes no value; --no-${toggle} turns it off`);
  const flags = Object.entries(FLAGS);
  const named = (test: (flag: Flag) => unknown): string[] => flags.flatMap(([name, flag]) => (test(flag) ? name : []));
  const { argv, error } = parser.detailed(args, {
    boolean: named(({ type }) => type === "boolean"),
    string: named(({ type }) => type === "string"),
    array: named(({ array }) => array),
    alias: Object.fromEntries(flags.flatMap(([name, { alias }]) => (alias === undefined ? [] : [[name, alias]]))),
    // NaN is its way to ask for at least one value.
    narg: Object.fromEntries(named(({ type }) => type === "string").map((name) => [name, Number.NaN])),
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "strip-aliased": true,
    },
  });
  if (error === null) return argv;
  throw new UsageError(error.message.replace(/^Not enough arguments following: (.*)/, (_, name) => needsValue(name)));
}

const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);
const needsValue = (name: string): string => `${dashed(name)} needs a value`;

function checkedValue(name: string, raw: unknown): FlagValue {
  const flag = Object.hasOwn(FLAGS, name) ? FLAGS[name] : undefined;
  if (flag === undefined) throw unknownFlag(name, raw === false);
  const values: unknown[] = [raw].flat();
  if (flag.type === "boolean") return values.at(-1) === true;
  if (values.includes(false)) throw new UsageError(`unknown flag --no-${name}; --${name} takes a value`);
  // A comma between braces belongs to a glob.
  if (flag.array) return values.flatMap((value) => String(value).split(/\s*,\s*(?![^{]*\})/)).filter(Boolean);

  const value = String(values.at(-1));
  if (value === "") throw new UsageError(needsValue(name));
  if (name === "jobs") return positiveNumber(name, value, /^\d+$/, "a whole number");
  if (name === "verify-timeout") return positiveNumber(name, value, /^\d*\.?\d+$/, "a number of seconds");
  const choices = flag.choices?.map(String);
  if (choices && !choices.includes(value)) {
    const nearest = nearestName(value, choices);
    const hint = nearest === undefined ? "" : `; did you mean ${nearest}?`;
    throw new UsageError(`--${name} is one of ${choices.join(", ")}, not "${value}"${hint}`);
  }
  return value;
}

function positiveNumber(name: string, value: string, form: RegExp, wanted: string): number {
  if (form.test(value) && Number(value) > 0) return Number(value);
  throw new UsageError(`--${name} takes ${wanted} above 0, not "${value}"`);
}

/** What people type out of habit from ruff, black and jscodeshift. */
const OTHER_TOOLS_FLAGS = new Map([
  ["fix", "--write"],
  ["w", "--write"],
  ["select", "--transform"],
  ["extend-select", "--also"],
  ["ignore", "--skip"],
  ["output-format", "--format"],
  ["diff", "--format diff"],
  ["dry-run", "--format diff"],
  ["j", "--jobs"],
]);

function unknownFlag(name: string, negated: boolean): UsageError {
  const prefix = negated ? "no-" : "";
  const nearest = nearestName(name, Object.keys(FLAGS));
  const meant = OTHER_TOOLS_FLAGS.get(name) ?? (nearest && `--${prefix}${nearest}`);
  const hint = meant ? `did you mean ${meant}?` : "hintshift --help lists the flags";
  return new UsageError(`unknown flag ${dashed(prefix + name)}; ${hint}`);
}

function rejectMisspeltCommand(word: string | undefined): void {
  if (word === undefined || !/^[a-z]+$/.test(word) || existsSync(word)) return;
  const nearest = nearestName(word, [...SUBCOMMANDS]);
  if (nearest !== undefined) throw new UsageError(`no such path or command: ${word}; did you mean ${nearest}?`);
}
