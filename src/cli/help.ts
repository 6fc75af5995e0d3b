import yargs from "yargs";
import { FLAG_GROUPS } from "./flags.ts";

const USAGE = `Moves imports that only annotations use under TYPE_CHECKING, across a whole Python project, and keeps those that something reads at run time.

Usage:
hintshift [PATH...] [flags]     Migrate PATH (default .)
hintshift explain FILE[:LINE]   Say why each import moves or stays
hintshift models [PATH...]      List the model classes with their bases
hintshift ruff-settings         Print the type-checking table that ruff needs
hintshift list                  List the transforms
hintshift undo [--list]         Take back the last write, or list the writes`;

const EPILOGUE = `Settings are [tool.hintshift] in pyproject.toml, with the flags' names.

Exit codes: 0 done; 1 changes pending under --check; 2 wrong usage, --verify proved nothing, or a file could not be read, parsed or written; 3 --verify found a regression.`;

export async function helpText(): Promise<string> {
  const page = yargs([]).locale("en").help(false).version(false).usage(USAGE).epilogue(EPILOGUE).wrap(80);
  for (const [group, flags] of Object.entries(FLAG_GROUPS)) {
    // Without their types, which yargs would print after every flag.
    for (const [name, { alias, description, placeholder }] of Object.entries(flags)) {
      page.option(placeholder ? `${name} ${placeholder}` : name, { alias, group, description });
    }
  }
  return `${await page.getHelp()}\n`;
}
