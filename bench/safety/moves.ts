import { join } from "node:path";
import type { Kept } from "../../src/run/model.ts";
import { output } from "../support/command.ts";
import { pythonHelpersFolder } from "../support/locations.ts";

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

const NO_REASON = { cause: "(none given)", message: "plan().kept has no entry for it" };

/** Counted by Python's own parser, so that neither tool reports on itself. */
export async function findMoves(
  python: string,
  original: string,
  tree: string,
  changed: string[],
): Promise<{ moves: Move[]; unparsable: string[] }> {
  const input = JSON.stringify(changed.filter((path) => /\.pyi?$/.test(path)));
  return JSON.parse(await output([python, join(pythonHelpersFolder, "moved_imports.py"), original, tree], { input }));
}

/** The moves of ruff that hintshift does not make, each with hintshift's reason. */
export function findHeldBack(ruffMoves: Move[], ourMoves: Move[], kept: Kept[]): HeldBack[] {
  const keyOf = ({ path, name, origin }: Move): string => `${path} ${name} ${origin}`;
  const ours = new Set(ourMoves.map(keyOf));
  const keptImports = kept.filter(({ transform }) => transform === "type-checking-imports");
  return ruffMoves
    .filter((move) => !ours.has(keyOf(move)))
    .map((move) => {
      const inFile = keptImports.filter(({ path }) => path === move.path);
      const { cause, message } =
        inFile.find(({ name }) => name === move.name) ??
        inFile.find(({ name }) => name === move.name.split(".")[0]) ??
        NO_REASON;
      return { ...move, cause, message };
    });
}

/** One line for each name, grouped by cause. */
export function describeByCause(entries: Pick<Kept, "path" | "line" | "name" | "cause" | "message">[]): string[] {
  return entries.map(({ path, line, name, cause, message }) => `${cause}\t${path}:${line}\t${name}\t${message}`).sort();
}
