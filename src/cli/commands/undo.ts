import { undo } from "../../run/writing/undo.ts";
import { findRoot } from "../../source/workspace.ts";
import type { Invocation } from "../arguments.ts";
import type { ExitCode } from "../exit-codes.ts";
import { exitCodeFor, problemLines } from "../problems.ts";
import { colorsFor, tell } from "../terminal.ts";
import { counted } from "../text.ts";

/** A path only says which project is meant: the whole of its last write is taken back. */
export function undoLastWrite({ operands }: Invocation): ExitCode {
  const root = findRoot(process.cwd(), operands);
  const { restored, problems } = undo(root);
  tell([...problemLines(root, problems, colorsFor(process.stderr)), `Restored ${counted(restored.length, "file")}.`]);
  return exitCodeFor(problems);
}
