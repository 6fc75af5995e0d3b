import { readFileSync } from "node:fs";
import { join } from "node:path";

export const contentOf = (root, path) => readFileSync(join(root, path), "latin1");

/** The result of a plan that puts a line at the top of each file. */
export function prepending(root, paths, line = "# new\n") {
  return paths.map((path) => {
    const beforeText = contentOf(root, path);
    const afterText = line + beforeText;
    return {
      path,
      beforeText,
      afterText,
      before: Buffer.from(beforeText, "latin1"),
      after: Buffer.from(afterText, "latin1"),
    };
  });
}
