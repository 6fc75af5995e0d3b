import { CATALOG } from "../../../transforms/catalog.ts";
import { UsageError } from "../../source/errors.ts";
import type { Invocation } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { colorsFor, print } from "../terminal.ts";
import { joinLines } from "../text.ts";

export async function list({ operands }: Invocation): Promise<ExitCode> {
  if (operands.length > 0) throw new UsageError("the list command takes no path");
  const colors = colorsFor(process.stdout);
  const width = Math.max(...CATALOG.map(({ name }) => name.length));
  const lines = CATALOG.flatMap(({ name, enabledByDefault, codes, summary }) => [
    `${colors.bold(name.padEnd(width))}  ${enabledByDefault ? "on " : "off"}  ${codes.join(" ")}`.trimEnd(),
    `    ${summary}`,
  ]);
  await print(joinLines(lines));
  return EXIT.done;
}
