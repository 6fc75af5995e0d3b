import type { FileResult, Plan, PlannedChange } from "../../run/model.ts";
import { keepOut, withComment } from "../../run/verify/keep-out.ts";
import { decodeSource, encodeSource } from "../../source/encoding.ts";
import type { Problem } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";

/** False where only a mark for the whole file would keep the change out. */
export function canBeIgnored(plan: Plan, change: PlannedChange): boolean {
  return keepOut(plan, change, []).line !== null;
}

/** The files as they will be written, with the comment that keeps each of the `ignored` changes out of later runs. */
export function withIgnoreComments(
  plan: Plan,
  ignored: PlannedChange[],
  files: FileResult[],
): { files: FileResult[]; problems: Problem[] } {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const problems: Problem[] = [];
  for (const change of ignored) {
    const { path, line } = change;
    const planned = plan.files.find((file) => file.path === path);
    const file = byPath.get(path) ?? (planned && { ...planned, afterText: planned.beforeText });
    const { comment, lineAfter } = keepOut(plan, change, files);
    const afterText = file && lineAfter !== null ? withComment(file.afterText, lineAfter, comment) : undefined;
    if (file === undefined || afterText === undefined) {
      const message = "this line can no longer take the ignore comment, so the change is only left out of this run";
      problems.push({ severity: "warning", path, line, message });
    } else byPath.set(path, { ...file, afterText, after: encodeSource(afterText, decodeSource(file.before).encoding) });
  }
  return { files: [...byPath.values()].sort((a, b) => byCodePoint(a.path, b.path)), problems };
}
