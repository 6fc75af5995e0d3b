import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { apply, plan } from "../../src/run/index.ts";
import { CHECKOUT, project, snapshot, writeTree } from "./cli.ts";
import { newPython, testOn } from "./new-pythons.ts";
import { pythonWith, runMain } from "./python.ts";

const FIXTURES = join(CHECKOUT, "__fixtures__");

/** One test for each `__fixtures__/GROUP/NAME` whose `case.toml` is chosen; their README has the format. */
export function testFixtures(isChosen) {
  const groups = readdirSync(FIXTURES).filter((name) => name !== "README.md");
  const titles = groups.flatMap((group) => readdirSync(join(FIXTURES, group)).map((name) => `${group}/${name}`));
  for (const title of titles.sort()) {
    const folder = join(FIXTURES, title);
    const settings = parse(readFileSync(join(folder, "case.toml"), "utf8"));
    if (!isChosen(settings)) continue;
    (settings.python ? testOn(settings.python, title) : test)(title, () => check(folder, settings));
  }
}

/** All that a brief plan has in common with a full one. */
function decisionsOf({ changes, files, kept }) {
  return { changes, files, kept: kept.map(({ path, line, name }) => [path, line, name]) };
}

async function check(folder, { options = {}, kept, prints, environment, paths, path, python: version }) {
  const root = project({});
  cpSync(join(folder, "before"), root, { recursive: true });
  const python = version ? newPython(version) : pythonWith(environment);
  const runs = existsSync(join(root, "main.py"));
  const original = snapshot(root);
  const printed = runs ? runMain(python, root, path) : undefined;
  const request = { cwd: root, paths, options: { python, cache: false, ...options } };

  const planned = await plan(request);
  expect(planned.problems).toEqual([]);
  expect(decisionsOf(await plan({ ...request, brief: true }))).toEqual(decisionsOf(planned));
  expect(apply(planned).problems).toEqual([]);
  const after = join(folder, "after");
  if (process.env.RECORD_FIXTURES) {
    rmSync(after, { recursive: true, force: true });
    writeTree(after, Object.fromEntries(planned.files.map((file) => [file.path, file.after])));
  }
  expect(snapshot(root)).toEqual({ ...original, ...(existsSync(after) ? snapshot(after) : {}) });
  expect(Object.fromEntries(planned.kept.map((hold) => [`${hold.path} ${hold.name}`, hold.cause]))).toMatchObject({
    ...kept,
  });

  if (runs && prints === undefined) {
    expect(printed.error).toBeUndefined();
    expect(runMain(python, root, path)).toEqual(printed);
  } else if (runs) {
    expect(printed).not.toEqual({ stdout: `${prints}\n`, error: undefined });
    expect(runMain(python, root, path)).toEqual({ stdout: `${prints}\n`, error: undefined });
  }
  expect((await plan(request)).changes).toEqual([]);
}
