import type { Change, EditableFile, Rendered, TextEdit } from "../changes/change.ts";
import { applyPatches, type Patch } from "../changes/text-patch.ts";
import { SpanSet } from "../text/spans.ts";
import { lateFutureImports } from "./future-position.ts";
import { layOut } from "./layout.ts";

/** The file with these changes made, in whatever order they are given. They must not conflict. */
export function render(file: EditableFile, changes: Change[]): Rendered {
  const rendered = applyChanges(file, changes);
  // Parsing the result does not show this. A notebook may have had a late one all along.
  const late = lateFutureImports(rendered.text);
  if (late > 0 && late > lateFutureImports(file.text)) throw new Error("a future import would no longer be first");
  return rendered;
}

function applyChanges(file: EditableFile, changes: Change[]): Rendered {
  const { text } = file;
  const quotes = outermost(changes.flatMap((change) => change.needs?.quotes ?? []));
  const edits = [...changes.flatMap((change) => change.edits ?? []), ...quotes];
  const actions = changes.flatMap((change) => change.action ?? []);
  const future = !file.facts.hasFutureImport && changes.some((change) => change.needs?.future);
  const imports = changes.flatMap((change) => change.needs?.imports ?? []);
  if (actions.length + imports.length === 0 && !future) return applyPatches(text, edits);

  // Changes of the layout are rendered together, which already leaves each what it relies on.
  const pins = changes.flatMap((change) => (change.action ? [] : (change.pins ?? [])));
  const edited = new SpanSet(text.length, edits);
  const layout = layOut(file, { actions, future, imports, edited, pinned: new SpanSet(text.length, pins) });
  // New lines go around an insertion at the same offset: before one that starts a line, after one that ends it.
  const endsLine = (patch: Patch): boolean => /^[\r\n]/.test(patch.text);
  return applyPatches(text, [...layout.filter((patch) => !endsLine(patch)), ...edits, ...layout.filter(endsLine)]);
}

function outermost(quotes: TextEdit[]): TextEdit[] {
  const kept: TextEdit[] = [];
  const byText = (a: TextEdit, b: TextEdit): number => Number(a.text > b.text) - Number(a.text < b.text);
  for (const quote of quotes.toSorted((a, b) => a.start - b.start || b.end - a.end || byText(a, b))) {
    if (quote.end > (kept.at(-1)?.end ?? -1)) kept.push(quote);
  }
  return kept;
}
