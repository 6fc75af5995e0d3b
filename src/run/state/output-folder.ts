import { accessSync, constants, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { causeOf, statOf } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";
import { checkOutput, type OutputKind, writeOutput } from "./output-file.ts";

/** A set of outputs that belong together, known by their extension. */
export interface FolderKind extends OutputKind {
  extension: string;
}

/** Throws UsageError unless all the folder's files with that extension, which it returns, are earlier outputs. */
export function checkOutputFolder(folder: string, kind: FolderKind): string[] {
  const names = orRefuse(folder, kind, () => {
    let existing = resolve(folder);
    while (statOf(existing) === undefined) existing = dirname(existing);
    if (!statOf(existing)?.isDirectory()) throw new Error(`${existing} is a file`);
    accessSync(existing, constants.W_OK);
    return existing === resolve(folder) ? readdirSync(folder).filter((name) => name.endsWith(kind.extension)) : [];
  });
  for (const name of names.sort()) {
    try {
      checkOutput(join(folder, name), kind);
    } catch {
      throw refusal(folder, kind, `it holds ${name}, which is not from an earlier split; name a new folder`);
    }
  }
  return names;
}

/** Replaces the earlier set as a whole, so that a glob finds nothing stale. Other files are left alone. */
export function writeOutputFolder(folder: string, kind: FolderKind, outputs: Map<string, Uint8Array>): void {
  const earlier = checkOutputFolder(folder, kind);
  orRefuse(folder, kind, () => {
    mkdirSync(folder, { recursive: true });
    for (const name of earlier) rmSync(join(folder, name));
  });
  for (const [name, bytes] of outputs) writeOutput(join(folder, name), kind, bytes);
}

function refusal(folder: string, { extension }: FolderKind, cause: string): UsageError {
  return new UsageError(`cannot write *${extension} into ${folder}: ${cause}`);
}

function orRefuse<Result>(folder: string, kind: FolderKind, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw refusal(folder, kind, causeOf(error));
  }
}
