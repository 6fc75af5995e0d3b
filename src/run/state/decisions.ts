import { readFileSync } from "node:fs";
import { UsageError } from "../../source/errors.ts";
import { checkOutput, type OutputKind } from "./output-file.ts";
import { ensureStateFolder, statePath, writeAtomically } from "./state-folder.ts";

export type Decision = "accepted" | "rejected";

/** By change id. */
export type Decisions = Map<string, Decision>;

type Unchecked = { version?: unknown; decisions?: unknown } | null;

const FORMAT_VERSION = 1;

const DECISIONS: OutputKind = {
  name: "record of decisions",
  recognises: (bytes) => {
    try {
      return isStored(parse(bytes));
    } catch {
      return false;
    }
  },
};

export function decisionsPath(root: string): string {
  return statePath(root, "decisions.json");
}

/** A file that cannot be understood stops the run: saving over it would lose a person's work. */
export function loadDecisions(root: string): Decisions {
  const path = decisionsPath(root);
  const unusable = (why: string): UsageError => new UsageError(`${path} ${why}; delete it to start the review afresh`);
  let stored: Unchecked;
  try {
    stored = parse(readFileSync(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return new Map();
    throw unusable(`cannot be read (${(error as Error).message})`);
  }
  if (typeof stored?.version === "number" && stored.version > FORMAT_VERSION) {
    throw unusable(`has format ${stored.version}, from a newer hintshift`);
  }
  if (!isStored(stored)) throw unusable("is damaged");
  return new Map(Object.entries(stored.decisions));
}

export function saveDecisions(root: string, decisions: Decisions): void {
  ensureStateFolder(root);
  checkOutput(decisionsPath(root), DECISIONS);
  const stored = { version: FORMAT_VERSION, decisions: Object.fromEntries(decisions) };
  writeAtomically(decisionsPath(root), Buffer.from(`${JSON.stringify(stored, undefined, 2)}\n`));
}

function parse(bytes: Buffer): Unchecked {
  return JSON.parse(bytes.toString().replace(/^\ufeff/, ""));
}

function isStored(stored: Unchecked): stored is { decisions: Record<string, Decision> } {
  if (stored?.version !== FORMAT_VERSION || typeof stored.decisions !== "object" || !stored.decisions) return false;
  return Object.values(stored.decisions).every((decision) => decision === "accepted" || decision === "rejected");
}
