import { homedir } from "node:os";
import { resolve } from "node:path";
import { UsageError } from "../errors.ts";
import type { Options } from "../model.ts";
import { nearestName } from "../suggest.ts";
import { boolean, type Check, type Checks, checkObject, count, refuse, string } from "./checks.ts";
import { isRecord } from "./table.ts";
import { NEWEST_TARGET, OLDEST_TARGET, parseVersion } from "./versions.ts";

const CHECKS: Checks<Options> = {
  transform: names,
  also: names,
  skip: names,
  targetVersion: version,
  strategy: oneOf("future", "quote", "lazy"),
  future: oneOf("needed", "upgradable", "always"),
  strict: boolean,
  baseModel: strings,
  runtimeDecorator: strings,
  inert: strings,
  python: string,
  guardStyle: oneOf("typing", "local"),
  exemptModules: strings,
  exclude: strings,
  verify: boolean,
  verifyCommand: string,
  jobs: count,
  cache: boolean,
};

const KEYS = Object.keys(CHECKS) as (keyof Options)[];
const TRANSFORM_LISTS = ["transform", "also", "skip"] as const;

/** Ruff's and flake8-type-checking's names for our keys, which no edit distance would find. */
const PEERS_NAMES = new Map([
  ["runtime-evaluated-base-classes", "base-model"],
  ["runtime-evaluated-decorators", "runtime-decorator"],
  ["quote-annotations", "strategy"],
  ["select", "transform"],
  ["extend-select", "also"],
  ["ignore", "skip"],
]);

export function settingName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Checks what a caller gave and makes its paths absolute. */
export function checkFlags(given: Options, cwd: string): Options {
  const options = checkObject(given, CHECKS, "options", (key) => `--${settingName(key)}`);
  for (const key of TRANSFORM_LISTS) {
    options[key] &&= options[key].map((name) => (isModulePath(name) ? resolve(cwd, name) : name));
  }
  options.python &&= locatePython(options.python, cwd);
  return options;
}

/** Checks `[tool.hintshift]` of `file`, which is how messages name it, and makes its paths absolute. */
export function checkTable(table: unknown, file: string, folder: string): Options {
  if (!isRecord(table)) throw new UsageError(`${file}: tool.hintshift must be a table, [tool.hintshift]`);
  const where = `${file}: [tool.hintshift]`;
  const options: Options = Object.fromEntries(
    Object.entries(table).map(([name, value]) => {
      const key = KEYS.find((known) => settingName(known) === name);
      if (key === undefined) throw new UsageError(`${where} has no key "${name}". ${adviceOnKey(name)}`);
      return [key, CHECKS[key](value, `${where} ${name}`)];
    }),
  );
  // Running hintshift in a repository that one has only cloned must not run that repository's code.
  if (options.verify) {
    throw new UsageError(`${where} verify runs the project's code, so only a flag turns it on: pass --verify`);
  }
  for (const key of TRANSFORM_LISTS) {
    const path = options[key]?.find(isModulePath);
    if (path) throw new UsageError(`${where} ${key} names code to run, which only a flag may: pass --${key} ${path}`);
  }
  options.python &&= locatePython(options.python, folder);
  return options;
}

function adviceOnKey(name: string): string {
  const known = KEYS.map(settingName);
  const nearest = PEERS_NAMES.get(name) ?? nearestName(name, known);
  return nearest ? `Did you mean "${nearest}"?` : `The keys are ${known.join(", ")}.`;
}

function isModulePath(name: string): boolean {
  return /[\\/]|\.[cm]?[jt]s$/.test(name);
}

/** A bare `python3.12` stays as it is, to be looked up on PATH. */
function locatePython(python: string, base: string): string {
  if (/^(python|pypy)[\d.]*t?(\.exe)?$/.test(python)) return python;
  return resolve(base, python.replace(/^~(?=$|[\\/])/, homedir));
}

/** Commas separate items, as in a flag, except inside a glob's braces. */
function strings(value: unknown, label: string): string[] {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (!items.every((item) => typeof item === "string")) return refuse(label, "a list of strings", value);
  const split = typeof value === "string" ? value.split(/,(?![^{]*\})/) : items;
  return split.map((item) => item.trim()).filter(Boolean);
}

function names(value: unknown, label: string): string[] {
  return strings(value, label).flatMap((item) => (isModulePath(item) ? item : strings(item, label)));
}

function version(value: unknown, label: string): string {
  if (typeof value === "number") throw new UsageError(`${label} must be in quotes, such as "3.10"`);
  const minor = parseVersion(string(value, label));
  if (minor !== undefined && minor >= OLDEST_TARGET && minor <= NEWEST_TARGET) return `3.${minor}`;
  return refuse(label, `a version from 3.${OLDEST_TARGET} to 3.${NEWEST_TARGET}`, value);
}

function oneOf<Choice extends string>(...choices: Choice[]): Check<Choice> {
  return (value, label) => {
    const chosen = choices.find((choice) => choice === value);
    if (chosen !== undefined) return chosen;
    const nearest = typeof value === "string" && nearestName(value, choices);
    const expected = choices.map((choice) => `"${choice}"`).join(" or ");
    return refuse(label, expected, value, nearest ? `. Did you mean "${nearest}"?` : "");
  };
}
