export interface Flag {
  type: "boolean" | "string";
  description: string;
  alias?: string;
  /** It may be repeated. */
  array?: true;
  choices?: readonly string[];
  /** Stands for the value in the help. */
  placeholder?: string;
}

export const FORMATS = ["diff", "concise", "json", "sarif", "github"] as const;
export type Format = (typeof FORMATS)[number];

const toggle = (description: string): Flag => ({ type: "boolean", description });
const value = (placeholder: string, description: string): Flag => ({
  type: "string",
  placeholder,
  description,
});
const list = (placeholder: string, description: string): Flag => ({ ...value(placeholder, description), array: true });
const oneOf = (choices: readonly string[], description: string): Flag => ({
  ...value("NAME", `${description}: ${choices.join(", ")}`),
  choices,
});

/** What to do with the changes. Only the main command takes these. */
export const ACTION_FLAGS: Record<string, Flag> = {
  write: toggle("Apply every change"),
  interactive: { ...toggle("Show each change, to accept or reject"), alias: "i" },
  check: toggle("Print one line per pending change; exit 1 if there is any"),
  patch: value("FILE", "Write the diff to this file"),
  "patch-dir": value("DIR", "Write it as several patches that merge in any order"),
  split: oneOf(["folder", "owner"], "What --patch-dir makes a patch for"),
  report: value("FILE", "Write a page of HTML with the changes, what stays, and why"),
  format: oneOf(FORMATS, "What stdout gets (explain and models take json)"),
  since: value(
    "REF",
    "Only the files that differ from this commit, and new ones; REF... starts where HEAD branched off",
  ),
  staged: toggle("Only the files that are staged in git"),
  "stdin-filename": value("PATH", "Read this file's text from stdin; with --write, print the new text"),
  verify: toggle("Import the changed code in a scratch copy first, and leave out what breaks"),
  "verify-command": value("CMD", "Also run this shell command there, before and after"),
  "verify-timeout": value("S", "Seconds that one import may take (default 30)"),
};

const CHOICE_FLAGS: Record<string, Flag> = {
  transform: {
    ...list("A,B", "Run just these: names, rule codes, prefixes such as TC, or ./my-transform.js"),
    alias: "t",
  },
  also: list("A,B", "Add to the default transforms"),
  skip: list("A,B", "Take from the default transforms"),
  exclude: list("GLOB", "Globs of files to read but never change"),
  "target-version": value("3.X", "The oldest Python to support, 3.7 to 3.15 (default: requires-python, else 3.10)"),
  strategy: oneOf(
    ["future", "quote", "lazy"],
    "Guard typing-only imports with the future import or quotes, or make them lazy",
  ),
  future: oneOf(["needed", "upgradable", "always"], "Where the future import is added"),
  strict: toggle("Also move a name whose module stays imported"),
  "guard-style": oneOf(["typing", "local"], "Where TYPE_CHECKING comes from"),
  "exempt-modules": list("A,B", "Modules whose imports never move (default typing, typing_extensions)"),
};

const KNOWLEDGE_FLAGS: Record<string, Flag> = {
  "base-model": list("FQN", "A base class whose subclasses' annotations are evaluated"),
  "runtime-decorator": list("FQN", "A decorator or function that reads annotations"),
  inert: list("FQN", "A name that reads no annotations"),
  python: value("PATH", "The environment to read and verify with (default: VIRTUAL_ENV, .venv, python3)"),
};

export const UNDO_FLAGS: Record<string, Flag> = {
  list: toggle("List the writes that can be taken back, the newest first"),
};

const GENERAL_FLAGS: Record<string, Flag> = {
  quiet: { ...toggle("Print no summary, warnings or progress; errors still show"), alias: "q" },
  jobs: value("N", "How many cores to use"),
  cache: toggle("Reuse what earlier runs read; --no-cache turns it off"),
  version: toggle("Print the version"),
  help: { ...toggle("Print this help"), alias: "h" },
};

export const FLAG_GROUPS: Record<string, Record<string, Flag>> = {
  "What to do (default: a dry run that prints a diff):": ACTION_FLAGS,
  "What to change (lists may repeat; the first choice is the default):": CHOICE_FLAGS,
  "Who reads annotations (dotted names; globs allowed):": KNOWLEDGE_FLAGS,
  "For undo:": UNDO_FLAGS,
  "General:": GENERAL_FLAGS,
};

export const FLAGS: Record<string, Flag> = Object.assign({}, ...Object.values(FLAG_GROUPS));
