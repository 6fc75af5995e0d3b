import { UsageError } from "../source/errors.ts";
import { type Invocation, parseArguments } from "./arguments.ts";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import { colorsFor, print, tell } from "./terminal.ts";
import { printableLines } from "./text.ts";

/** Each command is loaded only when it runs. */
async function run(invocation: Invocation): Promise<ExitCode> {
  switch (invocation.command) {
    case "migrate":
      return (await import("./commands/migrate.ts")).migrate(invocation);
    case "explain":
      return (await import("./commands/explain.ts")).explain(invocation);
    case "models":
      return (await import("./commands/models.ts")).models(invocation);
    case "ruff-settings":
      return (await import("./commands/ruff-settings.ts")).ruffSettings(invocation);
    case "list":
      return (await import("./commands/list.ts")).list(invocation);
    case "undo":
      return (await import("./commands/undo.ts")).undoCommand(invocation);
    case "help":
      await print(await (await import("./help.ts")).helpText());
      return EXIT.done;
    case "version":
      await print(`hintshift ${(await import("./version.ts")).version()}\n`);
      return EXIT.done;
  }
}

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isExpected = error instanceof UsageError || "syscall" in error;
  return isExpected ? error.message : `this is a bug in hintshift; please report it\n${error.stack}`;
}

// print() hears of a failed write through its callback, and a failure of stderr can be told to no one.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

async function main(): Promise<void> {
  try {
    process.exitCode = await run(parseArguments(process.argv.slice(2)));
  } catch (error) {
    const [first, ...rest] = printableLines(describeFailure(error));
    tell([`${colorsFor(process.stderr).red("error:")} ${first}`, ...rest]);
    process.exitCode = EXIT.error;
  }
}

void main();
