import type { Change, EditableFile } from "../changes/change.ts";
import { SpanSet } from "../text/spans.ts";
import { type Claim, type ClaimKind, claimReader } from "./claims.ts";

/** The pairs of claims that two changes cannot both have on the same text. */
const CLASHES: [ClaimKind, ClaimKind][] = [
  ["edit", "edit"],
  ["edit", "quote"],
  ["edit", "pin"],
  ["edit", "layout-pin"],
  ["edit", "removal"],
  ["quote", "pin"],
  ["move", "pin"],
  ["move", "removal"],
  ["removal", "removal"],
  ["removal", "pin"],
  ["removal", "layout-pin"],
  ["unbinding", "pin"],
  ["unbinding", "layout-pin"],
  ["layout", "layout-edit"],
];

/** The changes that can be rendered together. Of two that conflict, the first wins. */
export function withoutConflicts<T extends Change>(file: EditableFile, changes: T[]): T[] {
  const claimsOf = claimReader(file);
  const granted = new Map<ClaimKind, SpanSet>();
  const isContested = ({ kind, span }: Claim): boolean =>
    CLASHES.some(([a, b]) => (a === kind || b === kind) && granted.get(a === kind ? b : a)?.overlaps(span));
  return changes.filter((change) => {
    const claims = claimsOf(change);
    if (claims.some(isContested)) return false;
    for (const { kind, span } of claims) {
      const spans = granted.get(kind) ?? new SpanSet(file.text.length);
      spans.add(span);
      granted.set(kind, spans);
    }
    return true;
  });
}
