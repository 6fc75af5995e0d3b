#!/usr/bin/env node
// Bundles the benchmark's TypeScript and runs it. `node bench/run.js --help` says how.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const benchFolder = fileURLToPath(new URL(".", import.meta.url));
// Under node_modules, so that git ignores the bundles and they still find the checkout's packages.
const outdir = join(benchFolder, "..", "node_modules", ".cache", "hintshift-bench");

await build({
  absWorkingDir: benchFolder,
  entryPoints: ["main.ts", "support/print-plan.ts", "speed/parse-only.ts"],
  entryNames: "[name]",
  outExtension: { ".js": ".mjs" },
  outdir,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  define: { BENCH_FOLDER: JSON.stringify(benchFolder) },
});
await import(pathToFileURL(join(outdir, "main.mjs")).href);
