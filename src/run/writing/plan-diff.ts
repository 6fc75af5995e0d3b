import { unifiedDiff } from "../../edit/diffs/diff.ts";
import type { FileResult } from "../model.ts";

/** A patch for `git apply` or `patch -p1` in the project's root. Bytes, since each file keeps its own encoding. */
export function diff(files: readonly FileResult[]): Buffer {
  return Buffer.concat(files.map(({ path, before, after }) => unifiedDiff(path, before, after)));
}
