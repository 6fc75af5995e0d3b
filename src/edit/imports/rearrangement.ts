import { append } from "../../source/collections.ts";
import type { Guard } from "../../syntax/records/facts.ts";
import type { EditableFile } from "../changes/change.ts";
import { type Block, rowIndexAt } from "../structure/block.ts";
import type { ImportLine } from "../structure/import-line.ts";
import { type Outline, outlineOf, type Run, runsOf } from "../structure/outline.ts";
import { itemAt } from "../text/collections.ts";
import { splitImport } from "./import-split.ts";
import { placeImports } from "./placement.ts";
import { type Draft, type Entry, importEntry, newDraft, removeEntry } from "./planned-rows.ts";
import { type Style, styleOf } from "./style.ts";

/** The module and the bodies of its guards, while imports move between them. */
export class Rearrangement {
  readonly file: EditableFile;
  readonly outline: Outline;
  readonly style: Style;
  readonly module: Draft;
  readonly bodies = new Map<Guard, Draft>();
  /** The imports that wait to be sorted in, by the first row of their run. */
  readonly #arrivals = new Map<Draft, Map<number, { run: Run; lines: ImportLine[] }>>();
  /** The imports that take the place of their guard, with its row. */
  readonly #inPlace: [slot: number, line: ImportLine][] = [];
  readonly #firstRuns = new Map<Block, Run>();

  constructor(file: EditableFile) {
    this.file = file;
    this.outline = outlineOf(file);
    this.style = styleOf(file);
    this.module = newDraft(this.outline.module);
  }

  bodyOf(guard: Guard): Draft {
    const draft = this.bodies.get(guard) ?? newDraft(this.outline.bodyOf(guard));
    this.bodies.set(guard, draft);
    return draft;
  }

  entryAt(draft: Draft, offset: number): Entry {
    return itemAt(draft.entries, rowIndexAt(draft.block, offset));
  }

  /** Takes names out of one of `Facts.imports`, which stands in that draft's block. */
  take(draft: Draft, statement: number, names: Set<number>): ImportLine[] {
    const { start } = itemAt(this.file.facts.imports, statement);
    const entry = this.entryAt(draft, start);
    if (!entry.line || entry.line.origin !== start) throw new Error(`The import at offset ${start} cannot be moved`);
    // Another action may have taken names from it already.
    const wanted = new Set(Array.from(names, (index) => entry.row?.line?.members[index]));
    const left = entry.line.members.flatMap((member, index) => (wanted.has(member) ? index : []));
    const { taken, rest } = splitImport(entry.line, new Set(left));
    if (rest) entry.line = rest;
    else removeEntry(entry);
    return taken;
  }

  send(draft: Draft, run: Run, lines: ImportLine[]): void {
    const runs = this.#arrivals.get(draft) ?? new Map<number, { run: Run; lines: ImportLine[] }>();
    const waiting = runs.get(run.from) ?? { run, lines: [] };
    for (const line of lines) waiting.lines.push(line);
    this.#arrivals.set(draft, runs.set(run.from, waiting));
  }

  /** Imports stand just above their guard, in the order in which they are sent. */
  sendAbove(guard: Guard, line: ImportLine): void {
    this.#inPlace.push([rowIndexAt(this.module.block, guard.start), line]);
  }

  /** Imports go to the top of a guard, where the rest of its body can use them. */
  sendToGuard(guard: Guard, lines: ImportLine[]): void {
    const draft = this.bodyOf(guard);
    const run = this.#firstRuns.get(draft.block) ?? firstRunOf(this.file.text, draft.block);
    this.#firstRuns.set(draft.block, run);
    this.send(draft, run, lines);
  }

  receivesImports(draft: Draft): boolean {
    return this.#arrivals.has(draft);
  }

  sortArrivalsIn(): void {
    for (const draft of [this.module, ...this.bodies.values()]) {
      // A run that only lost names is visited too, as a shortened statement may sort differently.
      const runs = draft === this.module ? this.outline.runs : runsOf(this.file.text, draft.block);
      for (const run of runs) this.send(draft, run, []);
      for (const { run, lines } of this.#arrivals.get(draft)?.values() ?? [])
        placeImports(draft, run, lines, this.style);
    }
    this.#arrivals.clear();
    for (const [slot, line] of this.#inPlace.splice(0))
      append(this.module.added, slot, { ...importEntry(line), inPlace: true });
  }
}

function firstRunOf(text: string, block: Block): Run {
  const code = block.rows.findIndex((row) => row.kind !== "comment");
  const first = block.rows.findIndex((row) => row.kind !== "comment" && row.kind !== "filler");
  return runsOf(text, block).find((run) => run.from === first) ?? { from: code, to: code };
}
