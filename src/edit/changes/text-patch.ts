import MagicString from "magic-string";
import { firstIndexWhere } from "../text/spans.ts";
import type { Rendered, TextEdit } from "./change.ts";

export interface Patch extends TextEdit {
  /** Parts of the new text that were moved here from elsewhere. */
  moved?: Piece[];
}

/** The text from `at` on came from `origin`. */
export interface Piece {
  at: number;
  origin: number;
}

/** Patches must not overlap. Insertions at one offset are made in the given order. */
export function applyPatches(text: string, patches: Patch[]): Rendered {
  const output = new MagicString(text);
  const pieces: (Piece & { copied: boolean })[] = [{ at: 0, origin: 0, copied: true }];
  let done = 0;
  let growth = 0;
  for (const patch of patches.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const { start, end } = patch;
    if (start < done) throw new Error(`Two edits overlap at offset ${start}`);
    done = end;
    if (patch.text === text.slice(start, end)) continue;
    if (start === end) output.appendLeft(start, patch.text);
    else if (patch.text === "") output.remove(start, end);
    else output.update(start, end, patch.text);

    pieces.push({ at: start + growth, origin: start, copied: false });
    for (const { at, origin } of patch.moved ?? []) pieces.push({ at: start + growth + at, origin, copied: false });
    growth += patch.text.length - (end - start);
    pieces.push({ at: end + growth, origin: end, copied: true });
  }
  return {
    text: output.toString(),
    originOf(offset: number): number {
      const piece = pieces[firstIndexWhere(pieces, ({ at }) => at > offset) - 1];
      return piece ? Math.min(text.length, piece.origin + (piece.copied ? offset - piece.at : 0)) : 0;
    },
  };
}
