// Makes a checkout ready to run: installs what the lockfile names, unless it is there already, and builds.
// `--from-npm` says that npm is in the middle of an install, whose result stands if the build can work with it.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const exists = (path) => existsSync(new URL(path, root));
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const manifest = `${folder}/package.json`;
  return exists(manifest) && readJson(manifest).version === version;
}

const isReady = process.argv.includes("--from-npm")
  ? exists("node_modules/esbuild")
  : Object.entries(readJson("package-lock.json").packages).every(isInstalled);

if (!isReady) {
  // A global install from a git URL, which is how pre-commit installs a hook, hands --global down to the install
  // that should fetch the build's tools (npm/cli#8440).
  const command = "npm ci --global=false --location=project --prefix=. --include=dev --ignore-scripts";
  // npm's report goes to stderr, so that stdout holds only what the command after this one prints.
  execSync(command, { cwd: fileURLToPath(root), stdio: ["ignore", 2, 2] });
}
await import("./build.js");
