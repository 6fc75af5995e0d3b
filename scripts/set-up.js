// Makes a checkout ready to run: installs what the lockfile names, unless it is there already, and builds.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  // npm's report goes to stderr, so that stdout holds only what the command after this one prints.
  execSync("npm ci --include=dev --ignore-scripts", { cwd: fileURLToPath(root), stdio: ["ignore", 2, 2] });
}
await import("./build.js");
