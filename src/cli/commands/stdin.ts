import { buffer } from "node:stream/consumers";
import type { PlanRequest } from "../../run/model.ts";
import { UsageError } from "../../source/errors.ts";
import type { Action } from "../arguments.ts";

/** The text of `--stdin-filename`, if that flag was given. */
export async function readUnsaved({ stdinFilename: path }: Action): Promise<PlanRequest["unsaved"]> {
  if (path === undefined) return undefined;
  if (process.stdin.isTTY) throw new UsageError("--stdin-filename reads the file's text from stdin: pipe it in");
  return { path, bytes: await buffer(process.stdin) };
}
