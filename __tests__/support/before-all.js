import { execFileSync } from "node:child_process";
import { basename, delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** A version manager's shim takes several times as long to start as the Python behind it. */
function pathWithRealPython() {
  const python = execFileSync("python3", ["-c", "import sys; print(sys.executable, end='')"], { encoding: "utf8" });
  const folders = process.env.PATH.split(delimiter);
  const shims = folders.findIndex((folder) => basename(folder) === "shims");
  // A system's folder would also hide the other programs that the manager provides.
  const isManaged = shims >= 0 && python.startsWith(dirname(folders[shims]));
  return (isManaged ? folders.toSpliced(shims, 0, dirname(python)) : folders).join(delimiter);
}

/** Runs once for each run of jest. It builds, so that a test never runs an older dist/ than the sources. */
export default function beforeAll() {
  execFileSync(process.execPath, [fileURLToPath(new URL("../../scripts/build.js", import.meta.url)), "--no-types"]);
  process.env.PATH = pathWithRealPython();
}
