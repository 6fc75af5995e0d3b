import { readFileSync } from "node:fs";
import { UsageError } from "../../source/errors.ts";
import { ensureStateFolder, statePath, writeAtomically } from "./state-folder.ts";

export type Decision = "accepted" | "rejected";

/** By change id. */
export type Decisions = Map<string, Decision>;

const FORMAT_VERSION = 1;

export function decisionsPath(root: string): string {
  return statePath(root, "decisions.json");
}

/** A file that cannot be understood stops the run: saving over it would lose a person's work. */
export function loadDecisions(root: string): Decisions {
  const path = decisionsPath(root);
  const unusable = (why: string): UsageError => new UsageError(`${path} ${why}; delete it to start the review afresh`);
  let stored: { version?: unknown; decisions?: unknown } | null;
  try {
    stored = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return new Map();
    throw unusable(`cannot be read (${(error as Error).message})`);
  }
  if (typeof stored?.version === "number" && stored.version > FORMAT_VERSION) {
    throw unusable(`has format ${stored.version}, from a newer hintshift`);
  }
  if (stored?.version !== FORMAT_VERSION || !isDecisionTable(stored.decisions)) throw unusable("is damaged");
  return new Map(Object.entries(stored.decisions));
}

export function saveDecisions(root: string, decisions: Decisions): void {
  ensureStateFolder(root);
  const stored = { version: FORMAT_VERSION, decisions: Object.fromEntries(decisions) };
  writeAtomically(decisionsPath(root), Buffer.from(`${JSON.stringify(stored, undefined, 2)}\n`));
}

function isDecisionTable(value: unknown): value is Record<string, Decision> {
  if (typeof value !== "object" || value === null) return false;
  return Object.values(value).every((decision) => decision === "accepted" || decision === "rejected");
}
