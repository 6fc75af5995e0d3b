// `npm run wheel -- DIR` builds a wheel into DIR: the program, the packages that it loads, and launcher.py.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
const { name, version, description, dependencies, engines } = manifestOf(".");
const INFO = `${name}-${version}.dist-info`;
const TAG = "py3-none-any";

/** The wheel is for any platform, so of the grammar's package only the WebAssembly goes in. */
const GRAMMAR = "tree-sitter-python";
const GRAMMAR_FILES = ["package.json", "LICENSE", `${GRAMMAR}.wasm`];
const NOT_NEEDED = /(\.map|\.d\.c?ts|README\.md|[\\/]debug|[\\/]types)$/;

function copyPackage(dependency, program) {
  const folder = join("node_modules", dependency);
  for (const path of dependency === GRAMMAR ? GRAMMAR_FILES.map((file) => join(folder, file)) : [folder]) {
    cpSync(join(root, path), join(program, path), { recursive: true, filter: (source) => !NOT_NEEDED.test(source) });
  }
  if (dependency === GRAMMAR) return;
  for (const next of Object.keys(manifestOf(folder).dependencies ?? {})) copyPackage(next, program);
}

/** Built afresh, since dist/ also holds the chunks of earlier builds. Bytecode would fit only the Node that builds. */
function programFiles() {
  const program = mkdtempSync(join(tmpdir(), "hintshift-wheel-"));
  try {
    for (const path of ["package.json", "bin"]) cpSync(join(root, path), join(program, path), { recursive: true });
    for (const dependency of Object.keys(dependencies)) copyPackage(dependency, program);
    const build = [join(root, "scripts/build.js"), "--no-types", "--out", join(program, "dist")];
    execFileSync(process.execPath, build, { stdio: "inherit" });
    return readdirSync(program, { recursive: true })
      .filter((path) => statSync(join(program, path)).isFile() && !path.endsWith(".bytecode"))
      .sort()
      .map((path) => [`${name}/program/${path.replaceAll(sep, "/")}`, readFileSync(join(program, path))]);
  } finally {
    rmSync(program, { recursive: true, force: true });
  }
}

const lines = (...each) => Buffer.from(each.map((line) => `${line}\n`).join(""));

function wheel() {
  const metadata = lines(
    "Metadata-Version: 2.1",
    `Name: ${name}`,
    `Version: ${version}`,
    `Summary: ${description}`,
    "Requires-Python: >=3.7",
    `Requires-External: node (${engines.node})`,
    "Description-Content-Type: text/markdown",
    "",
    readFileSync(join(root, "README.md"), "utf8"),
  );
  const files = [
    [`${name}/__init__.py`, lines()],
    [`${name}/__main__.py`, readFileSync(join(root, "scripts/launcher.py"))],
    ...programFiles(),
    [`${INFO}/METADATA`, metadata],
    [`${INFO}/WHEEL`, lines("Wheel-Version: 1.0", `Generator: ${name}`, "Root-Is-Purelib: true", `Tag: ${TAG}`)],
    [`${INFO}/entry_points.txt`, lines("[console_scripts]", `${name} = ${name}.__main__:main`)],
  ];
  const digest = (bytes) => createHash("sha256").update(bytes).digest("base64url");
  const record = files.map(([path, bytes]) => `${path},sha256=${digest(bytes)},${bytes.length}`);
  files.push([`${INFO}/RECORD`, lines(...record, `${INFO}/RECORD,,`)]);
  // A fixed local date, so that the same sources give the same bytes and a pinned hash holds.
  const options = { level: 9, mtime: new Date(2020, 0, 1, 12), os: 3, attrs: 0o100644 << 16 };
  return zipSync(Object.fromEntries(files), options);
}

const [folder, ...extra] = process.argv.slice(2);
if (folder === undefined || folder.startsWith("-") || extra.length > 0) {
  console.error("usage: npm run wheel -- DIR");
  process.exit(2);
}
// npm runs a script in the package's root, wherever it was called.
const destination = resolve(process.env.npm_lifecycle_event === "wheel" ? process.env.INIT_CWD : ".", folder);
const path = join(destination, `${name}-${version}-${TAG}.whl`);
const bytes = wheel();
try {
  mkdirSync(destination, { recursive: true });
  writeFileSync(path, bytes);
} catch (error) {
  console.error(`error: cannot write the wheel into ${folder}: ${error.message}`);
  process.exit(2);
}
console.log(path);
