import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const PYPROJECT = '[project]\nname = "sample"\nversion = "1"\nrequires-python = ">=3.10"\n';

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Removed when the test file ends. */
export function temporaryFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), "hintshift-test-"))));
  return folders.at(-1);
}

export function writeTree(root, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), contents);
  }
  return root;
}

export function project(files) {
  return writeTree(temporaryFolder(), { "pyproject.toml": PYPROJECT, ...files });
}

/** Every file but the tool's own state, one character a byte. */
export function snapshot(root) {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((path) => !/^\.(hintshift|git)\//.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(root, path), "latin1")]));
}

export const read = (root, path) => readFileSync(join(root, path), "utf8");

/** A module with one import that moves for each of `imports`, such as "decimal.Decimal". */
export function moduleThatMoves(...imports) {
  const parts = imports.map((dotted) => dotted.split("."));
  const statements = parts.map(([module, name]) => `from ${module} import ${name}\n`).join("");
  const parameters = parts.map(([, name]) => `${name.toLowerCase()}: ${name}`).join(", ");
  return `${statements}\n\ndef use(${parameters}) -> None:\n    pass\n`;
}

/** The names that a file imports under its guard. */
export function guarded(root, path) {
  return [...read(root, path).matchAll(/^ {4}(?:from \S+ )?import (\w+)/gm)].map(([, name]) => name);
}

/** `before-all.js` has built it. */
export const commandPath = () => join(CHECKOUT, "bin/hintshift.js");

/** Free of the settings of whoever runs the tests. Extra certificates would slow each start of Node. */
export function environment(extra = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(VIRTUAL_ENV|PYTHONPATH|NO_COLOR|NODE_EXTRA_CA_CERTS|TMUX|GIT_.*|npm_(?!config_(registry|cache)$).*)$/.test(
        name,
      ),
  );
  return { ...Object.fromEntries(inherited), ...extra };
}

export function run(program, args, { cwd, env, input } = {}) {
  const done = spawnSync(program, args, { cwd, input, env: environment(env), timeout: 500_000, maxBuffer: 2 ** 28 });
  if (done.error) throw done.error;
  return { code: done.status, bytes: done.stdout, stdout: String(done.stdout), stderr: String(done.stderr) };
}

/** For set-up steps: returns stdout, and throws with all the output if the step fails. */
export function mustRun(program, args, options) {
  const { code, stdout, stderr } = run(program, args, options);
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${code}\n${stdout}${stderr}`);
  return stdout;
}

export function hintshift(cwd, args = [], env = {}, input = undefined) {
  return run(process.execPath, [commandPath(), ...args], { cwd, env, input });
}

/** Waits for a condition, not for a time. */
export async function eventually(condition, describe = () => "") {
  for (let tries = 0; tries < 4000; tries++) {
    if (condition()) return;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  throw new Error(`waited in vain for ${condition}\n${describe()}`);
}
