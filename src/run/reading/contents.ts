import { readFileSync, statSync } from "node:fs";
import { decodeLoosely } from "../../source/encoding.ts";
import { FileError } from "../../source/errors.ts";
import { onDisk } from "../../source/file-names.ts";
import { isNotebook } from "../../source/kinds.ts";
import type { SourceEntry } from "../../source/model.ts";
import { readNotebook } from "../../source/notebooks/cells.ts";
import { piecesOf } from "../../source/pieces.ts";
import type { Job } from "./records.ts";

const MB = 1024 * 1024;
/** A larger text is mostly data, and is held in memory only if it names something of the project. */
const SMALL_TEXT_BYTES = 2 * MB;
/** Half of what a string can hold. */
const MAX_SEARCHED_BYTES = 256 * MB;
/** More than a name and what follows it, so that none is lost between two pieces. */
const OVERLAP = 1024;

/** Whether what is read of a file depends on the names of the others. */
export function dependsOnProject({ kind }: SourceEntry, size: number): boolean {
  return kind === "text" && size > SMALL_TEXT_BYTES;
}

/** Reads as much of each file as its record needs. */
export class Contents {
  private readonly root: string;
  private readonly files: SourceEntry[];
  private projectName: RegExp | undefined;

  constructor(root: string, files: SourceEntry[]) {
    this.root = root;
    this.files = files;
  }

  /** Throws when the file cannot be read. A notebook that is not valid comes back as a text. */
  jobFor(entry: SourceEntry, knownSize?: number): Job {
    const { path, kind, unsaved } = entry;
    const absolute = `${this.root}/${path}`;
    const notebook = isNotebook(path) ? readNotebook(unsaved ? [unsaved] : piecesOf(absolute)) : undefined;
    if (notebook !== undefined) return { bytes: Buffer.from(JSON.stringify(notebook)), kind: "notebook" };
    const isText = kind === "text";
    if (unsaved) return { bytes: unsaved, kind: isText ? "text" : "source" };
    const size = knownSize ?? statSync(onDisk(absolute)).size;
    if (dependsOnProject(entry, size) && !this.namesTheProject(absolute)) return { bytes: Buffer.of(), kind: "text" };
    if (size > MAX_SEARCHED_BYTES) throw new FileError(`it is over the limit of ${MAX_SEARCHED_BYTES / MB} MB`);
    return { bytes: readFileSync(onDisk(absolute)), kind: isText ? "text" : "source" };
  }

  private namesTheProject(absolute: string): boolean {
    this.projectName ??= projectNamePattern(this.files);
    let tail = "";
    for (const piece of piecesOf(absolute)) {
      const text = tail + (piece.includes(0) ? decodeLoosely(piece) : piece.toString("latin1"));
      if (this.projectName.test(text)) return true;
      tail = text.slice(-OVERLAP);
    }
    return false;
  }
}

/** Finds a dotted name or an import that starts with one of the project's modules or folders, or is relative. */
function projectNamePattern(files: SourceEntry[]): RegExp {
  const parts = files.flatMap(({ path, kind }) => (kind === "module" ? path.replace(/\.pyw?$/, "").split("/") : []));
  // The text is searched byte by byte, so letters outside ASCII match loosely.
  const names = [...new Set(parts)]
    .filter((part) => /^\p{ID_Continue}+$/u.test(part))
    .map((name) => name.replace(/\W+/g, "[^\\0-\\x7f]{1,255}"));
  return new RegExp(
    `(?<![\\w.])(?:(?:${names.join("|") || "$^"})(?:[.:][^\\0-@]|[ \\t\\\\\\r\\n]+(?:c?import|as)\\b)|from[ \\t]+\\.)`,
  );
}
