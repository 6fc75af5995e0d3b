import { apply, plan } from "../../src/run/index.ts";
import { project, snapshot } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

/** Files from a text in which `--- PATH` starts each one. */
export function filesOf(text) {
  const [, ...parts] = text.split(/^--- (\S+)\n/m);
  return Object.fromEntries(parts.flatMap((path, index) => (index % 2 === 0 ? [[path, parts[index + 1]]] : [])));
}

/** The cases of a text in which `=== TITLE: WORDS` starts each one. */
export function casesOf(text) {
  const [, ...parts] = text.split(/^=== (.+): (.+)\n/m);
  return parts.flatMap((title, index) =>
    index % 3 === 0 ? { title, words: parts[index + 1].split(" "), files: filesOf(parts[index + 2]) } : [],
  );
}

/** Writes the migration, and checks that a second one has nothing to do. */
export async function migrate(files, options) {
  const root = project(files);
  const request = { cwd: root, options: { python: pythonWith(), cache: false, jobs: 1, ...options } };
  const planned = await plan(request);
  const explained = (path, name) => planned.explain(path).find((each) => each.name === name);
  expect([...planned.problems, ...apply(planned).problems]).toEqual([]);
  expect((await plan(request)).changes).toEqual([]);
  return { root, planned, explained, after: snapshot(root) };
}
