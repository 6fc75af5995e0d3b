import type { Notebook } from "../../source/notebooks/cells.ts";
import { nameOf } from "../../source/paths.ts";
import type { ReadFile } from "../reading/project-files.ts";
import { kindOfKey } from "../reading/store.ts";

/** A notebook can be imported, or run by a test, only through one of these. */
const LOADER = /^(ipynb|importnb|import_ipynb|nbimporter|testbook)(\.|$)/;

/** Finds a file that runs or imports a given notebook, whose names are not followed there. */
export function notebookUsers(files: ReadFile[]): (path: string) => string | undefined {
  const mentions = files.flatMap(({ entry: { path }, parsed, bytes }) => {
    const isNotebook = kindOfKey(parsed.key) === "notebook";
    const hasLoader = parsed.summary.imports.some(({ module }) => LOADER.test(module));
    if (!isNotebook && !hasLoader) return [];
    const text = new TextDecoder().decode(bytes());
    const code = isNotebook ? (JSON.parse(text) as Notebook).cells.map(({ source }) => source) : [text];
    return { path, text: (hasLoader ? code : (code.join("\n").match(/^[ \t]*%run\s.*/gm) ?? [])).join("\n") };
  });
  return (path) => {
    const stem = nameOf(path)
      .replace(/\.ipynb$/, "")
      .replace(/[^\p{L}\p{N}]/gu, ".");
    const named = new RegExp(`(?<![\\p{L}\\p{N}_])${stem}(?![\\p{L}\\p{N}_]|\\.py\\b)`, "u");
    return mentions.find((each) => each.path !== path && named.test(each.text))?.path;
  };
}
