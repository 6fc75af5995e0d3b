import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { findEnvironment } from "../../src/source/environment.ts";
import { UsageError } from "../../src/source/errors.ts";
import { addTo, empty, tree, withEnvironment } from "./tree.ts";

const SITE = "lib/python3.12/site-packages";
const telltale = { executable: '#!/bin/sh\n: > "$0.ran"\n' };
const installation = (folder) => ({ [`${folder}/bin/python3`]: telltale, [`${folder}/${SITE}/m.py`]: "" });
const venv = (folder, config = "") => ({
  ...installation(folder),
  [`${folder}/pyvenv.cfg`]: `version = 3.12.1\n${config}`,
});
const isolated = {
  HINTSHIFT_INSTALLED_FOR: undefined,
  VIRTUAL_ENV: undefined,
  PYENV_VERSION: undefined,
  PYTHONNOUSERSITE: "1",
};
const pathsWith = (variables, root, python) =>
  withEnvironment({ ...isolated, ...variables }, () => findEnvironment(python, root).importPaths());

test("finds what a real virtual environment imports from", () => {
  const root = tree(empty("src/m.py"));
  execFileSync("python3", ["-m", "venv", "--without-pip", join(root, ".venv")]);
  const python = join(root, ".venv/bin/python");
  const ask = (code) => execFileSync(python, ["-I", "-c", code]).toString().trim();
  addTo(ask("import site; print(site.getsitepackages()[0])"), { "e.pth": `# note\n${root}/src\nmissing\nimport os\n` });
  const expected = ask("import sys; print(*sys.path, sep='\\n')")
    .split("\n")
    .filter((path) => path.startsWith(root));
  expect(expected).toContain(join(root, "src"));
  for (const given of [undefined, python, join(root, ".venv"), join(root, ".venv/bin")]) {
    expect(pathsWith({}, root, given)).toEqual(expected);
  }
  expect(findEnvironment(join(root, ".venv"), root).executable()).toBe(python);
});

test("prefers VIRTUAL_ENV, then .venv, then PATH, and runs none of them", () => {
  const root = tree({ ...venv("active"), ...venv(".venv"), ...installation("system") });
  const PATH = join(root, "system/bin");
  expect(pathsWith({ PATH, VIRTUAL_ENV: join(root, "active") }, root)).toEqual([join(root, "active", SITE)]);
  expect(pathsWith({ PATH, VIRTUAL_ENV: join(root, "gone") }, root)).toEqual([join(root, ".venv", SITE)]);
  expect(pathsWith({ PATH }, tree())).toEqual([join(root, "system", SITE)]);
  expect(["active", ".venv", "system"].filter((name) => existsSync(join(root, name, "bin/python3.ran")))).toEqual([]);
});

test.each([
  ["a project's environment", "host", venv("host"), "host"],
  ["pipx", "host", { ...venv("host"), "host/pipx_metadata.json": "" }, ".venv"],
  ["uv tool", "host", { ...venv("host"), "host/uv-receipt.toml": "" }, ".venv"],
  ["uvx", "archive-v0/host", venv("archive-v0/host"), ".venv"],
  ["the system", "host", installation("host"), ".venv"],
])("with the wheel installed in %s, the right environment is read", (_, host, files, chosen) => {
  const root = tree({ ...files, ...venv(".venv") });
  const HINTSHIFT_INSTALLED_FOR = join(root, host, "bin/python3");
  expect(pathsWith({ HINTSHIFT_INSTALLED_FOR }, root)).toEqual([join(root, chosen, SITE)]);
  expect(pathsWith({ HINTSHIFT_INSTALLED_FOR }, root, ".venv")).toEqual([join(root, ".venv", SITE)]);
});

test("the project's .venv wins over an environment that a runner of tools has activated", () => {
  const root = tree({ ...venv("builds-v0/layer"), ...venv(".venv") });
  expect(pathsWith({ VIRTUAL_ENV: join(root, "builds-v0/layer") }, root)).toEqual([join(root, ".venv", SITE)]);
});

test("include-system-site-packages adds the base's", () => {
  const base = tree(installation("."));
  const root = tree(venv(".venv", `home = ${base}/bin\ninclude-system-site-packages = true`));
  expect(pathsWith({}, root)).toEqual([join(root, ".venv", SITE), join(base, SITE)]);
});

test("without any Python there is nothing to find", () => {
  const environment = findEnvironment(undefined, tree());
  const found = withEnvironment({ ...isolated, PATH: tree() }, () => [
    environment.executable(),
    environment.importPaths(),
  ]);
  expect(found).toEqual([undefined, []]);
});

test("asks a shim outside the project, but never one inside it", () => {
  const base = tree(installation("."));
  const manager = tree({ "shims/python3": { executable: `#!/bin/sh\n: > "$0.ran"\necho ${base}/bin/python3\n` } });
  const PATH = join(manager, "shims");
  expect(pathsWith({ PATH }, manager)).toEqual([]);
  expect(existsSync(join(PATH, "python3.ran"))).toBe(false);
  expect(pathsWith({ PATH }, tree())).toEqual([join(base, SITE)]);
});

test("takes pyenv's version from the project's .python-version", () => {
  const pyenv = tree({ "shims/python3": telltale, version: "3.9.0\n", ...installation("versions/3.12.1") });
  const root = tree({ ".python-version": "3.12.1\n" });
  expect(pathsWith({ PATH: join(pyenv, "shims") }, root)).toEqual([join(pyenv, "versions/3.12.1", SITE)]);
});

test.each([
  ["./gone", /does not exist/],
  ["./folder", /no Python environment/],
  ["./folder/m.py", /not executable/],
  ["python3.999", /not on PATH/],
])("--python %s is a usage error", (python, message) => {
  const find = () => findEnvironment(python, tree(empty("folder/m.py")));
  expect(find).toThrow(UsageError);
  expect(find).toThrow(message);
});
