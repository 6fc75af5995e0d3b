import { rootName } from "../../source/collections.ts";
import type { Guard, Span } from "../../syntax/records/facts.ts";
import { type Action, type Change, type EditableFile, importsOf, type TextEdit } from "../changes/change.ts";
import { soleProviderOf } from "../guards/constant.ts";
import { headerOf } from "../guards/guard.ts";
import { type Block, endOfSuite, rowIndexAt } from "../structure/block.ts";
import { outlineOf } from "../structure/outline.ts";
import { itemAt } from "../text/collections.ts";
import { SpanSet } from "../text/spans.ts";
import { indentBefore, matchAt, textOf } from "../text/text.ts";

/**
 * What a change does to a stretch of text. `move` takes names from an import, `removal` takes a guard away, and
 * `unbinding` may take its constant too. A `layout-pin` is the pin of an action, which other moves respect by being
 * rendered with it. `layout` (rearranging imports) and `layout-edit` (a plain edit among them) hold for the whole file.
 */
export type ClaimKind =
  "edit" | "quote" | "pin" | "layout-pin" | "move" | "removal" | "unbinding" | "layout" | "layout-edit";

export interface Claim {
  kind: ClaimKind;
  span: Span;
}

const WHOLE_FILE: Span = { start: 0, end: 0 };

export function claimReader(file: EditableFile): (change: Change) => Claim[] {
  return ({ edits = [], pins = [], needs, action }) => {
    const quotes = needs?.quotes ?? [];
    // Changes that share a quote must not be parted by pinning the text that it goes around.
    const quoted = new SpanSet(file.text.length, pins.length > 0 ? quotes : []);
    const claims: Claim[] = [
      ...edits.map((span): Claim => ({ kind: "edit", span })),
      ...quotes.map((span): Claim => ({ kind: "quote", span })),
      ...pins.map((span): Claim => ({ kind: action || quoted.overlaps(span) ? "layout-pin" : "pin", span })),
      ...(action ? claimsOfAction(file, action) : []),
    ];
    const addsImport = (needs?.future && !file.facts.hasFutureImport) || needs?.imports?.length;
    if (action || addsImport) claims.push({ kind: "layout", span: WHOLE_FILE });
    if (edits.some((edit) => disturbsLayout(file, edit))) claims.push({ kind: "layout-edit", span: WHOLE_FILE });
    return claims;
  };
}

function claimsOfAction(file: EditableFile, action: Action): Claim[] {
  const { imports, guards } = file.facts;
  if (!("guard" in action))
    return importsOf(action).map(({ statement }) => ({ kind: "move", span: itemAt(imports, statement) }));
  const guard = itemAt(guards, action.guard);
  const into = action.kind === "merge-guard" ? itemAt(guards, action.into) : undefined;
  const claims: Claim[] = [{ kind: "removal", span: reachOfRemoval(file, guard) }];
  if (into) claims.push({ kind: "layout-pin", span: headerOf(into) });
  const root = rootName(guard.spelling);
  const keepsConstant = guard.negated || (into !== undefined && rootName(into.spelling) === root);
  const provider = keepsConstant ? undefined : soleProviderOf(file, root);
  if (provider) claims.push({ kind: "unbinding", span: provider });
  return claims;
}

/**
 * A nested guard also claims what it could leave a block empty together with: the statement after it, and a
 * top-level guard around it.
 */
function reachOfRemoval(file: EditableFile, guard: Guard): Span {
  const { text } = file;
  const { module } = outlineOf(file);
  const row = itemAt(module.rows, rowIndexAt(module, guard.start));
  if (row.kind === "guard") return row;
  const indent = indentBefore(text, guard.start);
  const end = endOfSuite(text, guard.end, indent);
  const next = end + (matchAt(/(?:\s|#[^\r\n]*)*/y, text, end)?.[0].length ?? 0);
  let start = guard.start;
  while (/\s/.test(text.charAt(start - 1))) start--;
  return { start, end: next < text.length && indentBefore(text, next) === indent ? next + 1 : end };
}

/** Whether an edit touches what moving imports may rewrite: imports, guards and the space around them. */
function disturbsLayout(file: EditableFile, edit: TextEdit): boolean {
  const { module, top, bodyOf } = outlineOf(file);
  const first = rowIndexAt(module, edit.start - 1);
  const row = module.rows[first];
  if (!row || !contains(row, edit)) {
    const touched = module.rows.slice(Math.max(0, first - 1), rowIndexAt(module, edit.end) + 1);
    return first <= top.to || touched.some(({ kind }) => kind === "import" || kind === "guard");
  }
  const guard = row.kind === "guard" ? file.facts.guards[row.statement?.index ?? -1] : undefined;
  if (!guard) return row.kind === "import";
  const branch = guard.otherwise?.body;
  const live = branch && {
    start: branch[0]?.start ?? (guard.otherwise?.start ?? 0) + "elif".length,
    end: guard.otherwise?.end ?? 0,
  };
  // An edit that brings its own indentation would be left behind when the branch is dedented.
  if (live && contains(live, edit)) return /[\r\n]/.test(textOf(file.text, edit) + edit.text);
  return !isInsideCode(bodyOf(guard), edit);
}

function isInsideCode(block: Block, edit: Span): boolean {
  const row = block.rows[rowIndexAt(block, edit.start - 1)];
  return row !== undefined && contains(row, edit) && !["import", "filler", "comment"].includes(row.kind);
}

function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
