import type { Options as Flag } from "yargs";

export const FORMATS = ["diff", "concise", "json", "sarif", "github"] as const;
export type Format = (typeof FORMATS)[number];

const toggle = (description: string): Flag => ({ type: "boolean", description });
const value = (description: string): Flag => ({ type: "string", requiresArg: true, description });
const list = (description: string): Flag => ({ ...value(description), array: true });
const oneOf = (choices: readonly string[], description: string): Flag => ({ ...value(description), choices });

/** What to do with the changes. Only the main command takes these. */
export const ACTION_FLAGS: Record<string, Flag> = {
  write: toggle("Apply every change"),
  interactive: { ...toggle("Show each change, to accept or reject"), alias: "i" },
  check: toggle("Print one line per pending change; exit 1 if there is any"),
  patch: value("Write the diff to this file"),
  format: oneOf(FORMATS, "What stdout gets"),
  verify: toggle("Import the changed code in a scratch copy first, and leave out what breaks"),
  "verify-command": value("Also run this shell command there, before and after"),
  "verify-timeout": value("Seconds that one import may take (default 30)"),
};

const CHOICE_FLAGS: Record<string, Flag> = {
  transform: { ...list("Run just these: names, rule codes or ./my-transform.js"), alias: "t" },
  also: list("Add to the default transforms"),
  skip: list("Take from the default transforms"),
  exclude: list("Globs of files to read but never change"),
  "target-version": value("The oldest Python to support, 3.7 to 3.15 (default: requires-python, else 3.10)"),
  strategy: oneOf(["future", "quote"], "How annotations are kept from being evaluated (default future)"),
  future: oneOf(["needed", "upgradable", "always"], "Where the future import is added (default needed)"),
  strict: toggle("Also move a name whose module stays imported"),
  "guard-style": oneOf(["typing", "local"], "Import TYPE_CHECKING, or set it to False in the file (default typing)"),
  "exempt-modules": list("Modules whose imports never move (default typing, typing_extensions)"),
};

const KNOWLEDGE_FLAGS: Record<string, Flag> = {
  "base-model": list("A base class whose subclasses' annotations are evaluated"),
  "runtime-decorator": list("A decorator or function that reads annotations"),
  inert: list("A name that reads no annotations"),
  python: value("The environment to read and verify with (default: VIRTUAL_ENV, .venv, python3)"),
};

const GENERAL_FLAGS: Record<string, Flag> = {
  jobs: value("How many cores to use"),
  cache: toggle("Reuse what earlier runs read; --no-cache turns it off"),
  version: toggle("Print the version"),
  help: { ...toggle("Print this help"), alias: "h" },
};

export const FLAG_GROUPS: Record<string, Record<string, Flag>> = {
  "What to do (default: a dry run that prints a diff):": ACTION_FLAGS,
  "What to change (lists take commas and may repeat):": CHOICE_FLAGS,
  "Who reads annotations (dotted names; globs allowed):": KNOWLEDGE_FLAGS,
  "General:": GENERAL_FLAGS,
};

export const FLAGS: Record<string, Flag> = Object.assign({}, ...Object.values(FLAG_GROUPS));
