// Bundles the command, the library and the worker into dist/, or `--out DIR`. `--no-types` skips the declarations.
// What is bundled is a devDependency: only packages loaded with createRequire are installed for users.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = process.argv.includes("--out") ? process.argv[process.argv.indexOf("--out") + 1] : join(root, "dist");
const ENTRIES = { index: "src/run/index.ts", worker: "src/run/reading/worker.ts" };
const PYTHON_FILES = ["src/run/verify/probe.py", "src/run/verify/redirect_imports.py"];
const STALE_AFTER_MS = 15 * 60_000;

// string-width builds Unicode tables as it loads, in every run. yargs needs it only to lay out our ASCII help.
const asciiWidth = {
  name: "ascii-width",
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/ }, ({ path, importer }) =>
      /node_modules[\\/](yargs|cliui|wrap-ansi)[\\/]/.test(importer) ? { path, namespace: "ascii" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "ascii" }, () => ({ contents: "export default (text) => text.length" }));
  },
};

const PROMPTS = `import inquirer from "inquirer"; import * as core from "@inquirer/core";
export default { inquirer, "@inquirer/core": core };`;

// The review's prompts are half of all the code, and are loaded only by it.
const promptsApart = (name) => ({
  name: "prompts-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^(inquirer|@inquirer\/core)$/ }, ({ path }) => ({ path, namespace: "prompts" }));
    bundler.onResolve({ filter: /./, namespace: "prompts" }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: "prompts" }, ({ path }) => ({
      contents: `module.exports = require("./${name}").default["${path}"]`,
    }));
  },
});

function hashOfSources() {
  const hash = createHash("sha256").update(readFileSync(join(root, "package.json")));
  for (const folder of ["src", "transforms"]) {
    const names = readdirSync(join(root, folder), { recursive: true }).filter((name) => /\.(ts|json)$/.test(name));
    for (const name of names.sort()) hash.update(`${name}\0`).update(readFileSync(join(root, folder, name)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** The bundled packages' licences ask that their text goes along with their code. */
function licensesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...folders].sort().flatMap((folder) =>
    readdirSync(join(root, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map(
        (name) => `== ${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(root, folder, name), "utf8")}`,
      ),
  );
  return texts.join("\n");
}

/** A rename, so that a run or another build at the same moment never sees half a file. */
function publish(name, contents) {
  const temporary = join(dist, `${name}.${process.pid}.tmp`);
  writeFileSync(temporary, contents);
  renameSync(temporary, join(dist, name));
}

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Chunks of the last few builds stay: a run that began before this build may yet load them. */
function removeStaleChunks(previousBuildTime) {
  for (const name of readdirSync(dist).filter((name) => /\.(c?js|bytecode|tmp)$/.test(name))) {
    const path = join(dist, name);
    if (modifiedAt(path) < previousBuildTime - STALE_AFTER_MS) rmSync(path, { force: true });
  }
}

/** The report's script and style, which run in a browser. */
async function bundlePage() {
  return build({
    absWorkingDir: root,
    entryPoints: ["main.ts", "style.css"].map((name) => ({ in: `src/cli/report/page/${name}`, out: "report-page" })),
    outdir: dist,
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    target: ["chrome105", "firefox105", "safari16"],
    logLevel: "warning",
  }).catch(() => process.exit(1));
}

const SHARED = {
  absWorkingDir: root,
  outdir: dist,
  write: false,
  metafile: true,
  bundle: true,
  platform: "node",
  target: "node20",
  // Its default build calls require() in a way that cannot be bundled.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  external: ["tree-sitter", "tree-sitter-python", "web-tree-sitter"],
  define: { HINTSHIFT_BUILD: JSON.stringify(hashOfSources()) },
  plugins: [asciiWidth],
  logLevel: "warning",
};

const bundled = (options) => build({ ...SHARED, ...options }).catch(() => process.exit(1));
const digestOf = ({ outputFiles }) => createHash("sha256").update(outputFiles[0].contents).digest("hex").slice(0, 8);

/** One function, which scripts/launcher.cjs calls. */
function bundleCommand(prompts) {
  return bundled({
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    define: { ...SHARED.define, "import.meta.url": "HINTSHIFT_URL" },
    banner: { js: '(function (require, HINTSHIFT_URL, HINTSHIFT_IMPORT) { "use strict";' },
    footer: { js: "})" },
    plugins: [asciiWidth, promptsApart(prompts)],
  });
}

/** It then needs no decoding. Only comments and regular expressions are left to escape. */
const inAscii = (source) =>
  source.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function bundle() {
  const page = await bundlePage();
  const library = await bundled({
    entryPoints: ENTRIES,
    splitting: true,
    format: "esm",
    // Flat, because any chunk may look for worker.js or the Python files beside itself.
    chunkNames: "[name]-[hash]",
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as __require0 } from "node:module"; const require = __require0(import.meta.url);',
    },
  });
  const prompts = await bundled({ stdin: { contents: PROMPTS, resolveDir: root }, format: "cjs" });
  const promptsName = `prompts-${digestOf(prompts)}.cjs`;
  const command = await bundleCommand(promptsName);
  const commandName = `command-${digestOf(command)}`;

  mkdirSync(dist, { recursive: true });
  const previousBuildTime = modifiedAt(join(dist, "cli.cjs"));
  for (const path of PYTHON_FILES) publish(basename(path), readFileSync(join(root, path)));
  const inputs = [page, library, prompts, command].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  publish("third-party-licenses.txt", licensesOf(inputs));
  publish(promptsName, prompts.outputFiles[0].contents);
  publish(`${commandName}.js`, inAscii(command.outputFiles[0].text));
  for (const file of page.outputFiles) publish(basename(file.path), file.contents);
  // Entries go last, when every chunk that they name is in place.
  const isEntry = (file) => Number(basename(file.path, ".js") in ENTRIES);
  for (const file of library.outputFiles.sort((a, b) => isEntry(a) - isEntry(b)))
    publish(basename(file.path), file.contents);
  publish(
    "cli.cjs",
    readFileSync(join(root, "scripts/launcher.cjs"), "utf8").replaceAll("COMMAND_BUNDLE", commandName),
  );
  removeStaleChunks(previousBuildTime);
}

function emitDeclarations() {
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly"];
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, ...flags, "--rootDir", ".", "--outDir", "dist/types"], {
    cwd: root,
    stdio: "inherit",
  });
}

await bundle();
publish("help.txt", execFileSync(process.execPath, [join(dist, "cli.cjs"), "--help"]));
if (!process.argv.includes("--no-types")) emitDeclarations();
