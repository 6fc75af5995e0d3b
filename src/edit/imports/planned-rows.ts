import { append } from "../../source/collections.ts";
import type { Block, Row } from "../structure/block.ts";
import type { ImportLine } from "../structure/import-line.ts";
import { itemAt } from "../text/collections.ts";

/** A block while it is being changed. */
export interface Draft {
  block: Block;
  /** One for each row. */
  entries: Entry[];
  /** New entries, by the index of the row that they precede. */
  added: Map<number, Entry[]>;
}

/** What a line is, as far as the blank lines around it go. `header` is directly followed by the next line. */
export type EntryKind = Row["kind"] | "header";

export interface Entry {
  /** Absent for a new entry. */
  row?: Row;
  /** What its first and last lines are. They differ for an else branch that has lost its guard. */
  opens: EntryKind;
  closes: EntryKind;
  /** The content: an import, other new lines, or with neither the row's own text. */
  line?: ImportLine;
  lines?: string[];
  /** For the imports of a new guard, which stand deeper than the block. */
  indent?: string;
  removed?: boolean;
  /** For a new import that no sorter may move. */
  inPlace?: boolean;
}

export function newDraft(block: Block): Draft {
  const entries = block.rows.map((row): Entry => ({ row, opens: row.kind, closes: row.kind, line: row.line }));
  return { block, entries, added: new Map() };
}

export function importEntry(line: ImportLine): Entry {
  return { opens: "import", closes: "import", line };
}

export function addLines(draft: Draft, slot: number, kind: EntryKind, lines: string[]): void {
  append(draft.added, slot, { opens: kind, closes: kind, lines });
}

/** Takes an entry's code away and leaves these comments in its place. */
export function removeEntry(entry: Entry, comments: string[] = []): void {
  entry.line = undefined;
  if (comments.length === 0) {
    entry.removed = true;
    return;
  }
  entry.lines = comments;
  entry.opens = "comment";
  entry.closes = "comment";
}

/** Every entry in order, the removed ones too. */
export function sequenceOf({ entries, added }: Draft): Entry[] {
  const sequence: Entry[] = [];
  for (let index = 0; index <= entries.length; index++) {
    for (const entry of added.get(index) ?? []) sequence.push(entry);
    if (index < entries.length) sequence.push(itemAt(entries, index));
  }
  return sequence;
}
