import { unifiedDiff } from "../../edit/diffs/diff.ts";
import type { FileResult } from "../model.ts";
import type { OutputKind } from "../state/output-file.ts";

/** A patch for `git apply` or `patch -p1` in the project's root. Bytes, since each file keeps its own encoding. */
export function diff(files: readonly FileResult[]): Buffer {
  return Buffer.concat(files.map(({ path, before, after }) => unifiedDiff(path, before, after)));
}

/** A patch that git made, which may be someone's only copy of their work, has a line more in its header. */
export const PATCH: OutputKind = {
  name: "patch",
  recognises: (bytes) => /^diff --git .*\n--- .*\n\+\+\+ .*\n@@ /.test(bytes.toString("latin1", 0, 65_536)),
};
