import { type RecordedWrite, recordedWrites, undo } from "../../run/writing/undo.ts";
import { WRITES_KEPT } from "../../run/writing/undo-stack.ts";
import { findRoot } from "../../source/workspace.ts";
import type { Invocation } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { exitCodeFor, problemLines, worthTelling } from "../problems.ts";
import { colorsFor, print, tell, tellOfWaiting } from "../terminal.ts";
import { counted, joinLines, location } from "../text.ts";

const PATHS_SHOWN = 3;

/** A path only says which project is meant: the whole of its last write is taken back. */
export async function undoCommand({ operands, action }: Invocation): Promise<ExitCode> {
  const root = findRoot(process.cwd(), operands);
  if (action.list) return listWrites(root);
  const { restored, problems } = undo(root, tellOfWaiting);
  tell(problemLines(root, worthTelling(problems, action), colorsFor(process.stderr)));
  if (!action.quiet) tell([`Restored ${counted(restored.length, "file")}.`]);
  return exitCodeFor(problems);
}

async function listWrites(root: string): Promise<ExitCode> {
  const { writes, hasForgotten } = recordedWrites(root, tellOfWaiting);
  await print(joinLines(writes.map((write, index) => `${index + 1}  ${localTime(write.time)}  ${files(root, write)}`)));
  if (writes.length === 0) tell(["No write is recorded."]);
  if (hasForgotten) tell([`Earlier writes cannot be undone: only the last ${WRITES_KEPT} are kept.`]);
  return EXIT.done;
}

function localTime(time: Date): string {
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace("T", " ");
}

function files(root: string, { paths }: RecordedWrite): string {
  if (paths === undefined) return "its journal cannot be read";
  const shown = paths.slice(0, PATHS_SHOWN).map((path) => location(root, { path }));
  const rest = paths.length > PATHS_SHOWN ? ` and ${paths.length - PATHS_SHOWN} more` : "";
  return `${counted(paths.length, "file")}: ${shown.join(", ")}${rest}`;
}
