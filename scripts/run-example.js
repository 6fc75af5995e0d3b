// Runs hintshift on a copy of examples/shop, with any flags given. In place, the project around the example would be
// this whole repository with its fixtures, and --write would change the checkout.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const copy = mkdtempSync(join(tmpdir(), "hintshift-example-"));
try {
  cpSync(inCheckout("examples/shop"), copy, { recursive: true });
  const args = [inCheckout("bin/hintshift.js"), ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { cwd: copy, stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
