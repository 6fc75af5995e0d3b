import { readFileSync } from "node:fs";
import { UsageError } from "../../source/errors.ts";
import { checkOutput, type OutputKind } from "./output-file.ts";
import { ensureStateFolder, statePath, writeAtomically } from "./state-folder.ts";

/** `ignored` is rejected for good: its comment is still to be written. */
export type Decision = "accepted" | "rejected" | "ignored";

/** By change id. */
export type Decisions = Map<string, Decision>;

type Unchecked = { version?: unknown; decisions?: unknown; ignored?: unknown } | null;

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
  const decisions = new Map(Object.entries(stored.decisions));
  for (const id of stored.ignored ?? []) if (decisions.get(id) === "rejected") decisions.set(id, "ignored");
  return decisions;
}

export function saveDecisions(root: string, decisions: Decisions): void {
  ensureStateFolder(root);
  checkOutput(decisionsPath(root), DECISIONS);
  // A list of its own, so that a hintshift which does not know of it still reads the file.
  const ignored = [...decisions.keys()].filter((id) => decisions.get(id) === "ignored");
  const stored = {
    version: FORMAT_VERSION,
    decisions: Object.fromEntries([...decisions, ...ignored.map((id) => [id, "rejected"])]),
    ignored: ignored.length > 0 ? ignored : undefined,
  };
  writeAtomically(decisionsPath(root), Buffer.from(`${JSON.stringify(stored, undefined, 2)}\n`));
}

function parse(bytes: Buffer): Unchecked {
  return JSON.parse(bytes.toString().replace(/^\ufeff/, ""));
}

function isStored(stored: Unchecked): stored is { decisions: Record<string, Decision>; ignored?: string[] } {
  if (stored?.version !== FORMAT_VERSION || typeof stored.decisions !== "object" || !stored.decisions) return false;
  if (stored.ignored !== undefined && !Array.isArray(stored.ignored)) return false;
  return Object.values(stored.decisions).every((decision) => decision === "accepted" || decision === "rejected");
}
