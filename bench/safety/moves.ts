import { join } from "node:path";
import { output } from "../support/command.ts";
import { changedFiles } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import type { Kept } from "./migrations.ts";

/** An imported name that went under a guard. The line is the original's. */
export interface Move {
  path: string;
  line: number;
  /** As it is bound: `np`, or `os.path` for `import os.path`. */
  name: string;
  origin: string;
}

export interface HeldBack extends Move {
  cause: string;
  message: string;
}

/** hintshift gives no reason for an import that code uses, as in a `cast` whose type ruff quotes. */
const NO_REASON = { cause: "used-at-run-time", message: "the report has no entry for it" };

/** Counted by Python's own parser, so that neither tool reports on itself. */
export async function findMoves(
  python: string,
  original: string,
  tree: string,
): Promise<{ moves: Move[]; unparsable: string[] }> {
  const input = JSON.stringify(changedFiles(original, tree).filter((path) => /\.pyi?$/.test(path)));
  return JSON.parse(await output([python, join(pythonHelpersFolder, "moved_imports.py"), original, tree], { input }));
}

/** Those of `wanted` that are not among `made`. */
export function missingMoves(wanted: Move[], made: Move[]): Move[] {
  const keyOf = ({ path, name, origin }: Move): string => `${path} ${name} ${origin}`;
  const keys = new Set(made.map(keyOf));
  return wanted.filter((move) => !keys.has(keyOf(move)));
}

/** The moves of another that hintshift does not make, each with hintshift's reason. */
export function findHeldBack(theirMoves: Move[], ourMoves: Move[], kept: Kept[]): HeldBack[] {
  const keptImports = kept.filter(({ transform }) => transform === "type-checking-imports");
  return missingMoves(theirMoves, ourMoves).map((move) => {
    const inFile = keptImports.filter(({ path }) => path === move.path);
    const { cause, message } =
      inFile.find(({ name }) => name === move.name) ??
      inFile.find(({ name }) => name === move.name.split(".")[0]) ??
      NO_REASON;
    return { ...move, cause, message };
  });
}

/** One line for each name, grouped by cause. */
export function describeByCause(entries: Omit<HeldBack, "origin">[]): string[] {
  return entries.map(({ path, line, name, cause, message }) => `${cause}\t${path}:${line}\t${name}\t${message}`).sort();
}
