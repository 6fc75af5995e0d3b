import { rmSync } from "node:fs";
import { join } from "node:path";
import { plan } from "../../src/run/index.ts";
import { CHECKOUT, mustRun, PYPROJECT, temporaryFolder, writeTree } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";
import { writeProgram } from "./program.ts";

const DRIVER = join(CHECKOUT, "__tests__/property/drive.py");
const IMPORT_ORDER = "[tool.ruff.lint.isort]\ncase-sensitive = false\n";

const textsOf = (results) => Object.fromEntries(results.map(({ path, afterText }) => [path, afterText]));
const listing = (files) => Object.entries(files).map(([path, text]) => `--- ${path}\n${text}`);

function renamed(files, rename) {
  return Object.fromEntries(Object.entries(files).map((file) => file.map((text) => text.replace(/mod_\w/g, rename))));
}

/** Holds one program to every property. Returns its changes, and how many of its outputs were compared. */
export async function trial(design, settings, accepts, capitals) {
  const { files, entries } = writeProgram(design);
  const python = pythonWith();
  const options = { ...settings, python, cache: false, jobs: 1 };
  const scratch = temporaryFolder();
  const save = (name, tree) => writeTree(join(scratch, name), { "pyproject.toml": PYPROJECT + IMPORT_ORDER, ...tree });
  let shown = {};
  try {
    const before = save("before", files);
    const planned = await plan({ cwd: before, options });
    expect(planned.problems).toEqual([]);
    const all = textsOf(planned.files);
    const some = textsOf(planned.select((change) => accepts[planned.changes.indexOf(change) % accepts.length]));
    const folders = [before, save("all", { ...files, ...all }), save("some", { ...files, ...some })];

    const [printed, afterAll, afterSome] = JSON.parse(
      mustRun(python, ["-B", "-S", DRIVER, entries.join(), ...folders]),
    );
    const working = Object.fromEntries(Object.entries(printed).filter(([, output]) => !output.startsWith("fails")));
    shown = some;
    expect(afterSome).toMatchObject(working);
    shown = all;
    expect(afterAll).toMatchObject(working);

    expect((await plan({ cwd: folders[1], options })).changes).toEqual([]);

    // A capital changes the order of the paths, but not the place of an import among others.
    const capitalise = (name) =>
      capitals[name.charCodeAt(4) % capitals.length] ? `mod_${name[4].toUpperCase()}` : name;
    const shuffled = renamed(Object.fromEntries(Object.entries(files).reverse()), capitalise);
    const again = await plan({ cwd: save("shuffled", shuffled), paths: Object.keys(shuffled), options });
    expect(renamed(textsOf(again.files), (name) => name.toLowerCase())).toEqual(all);

    return { changes: planned.changes, compared: Object.keys(working).length };
  } catch (cause) {
    const { "toolkit.py": _, ...program } = files;
    throw new Error([cause.message, "=== before", ...listing(program), "=== after", ...listing(shown)].join("\n"));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
