#!/usr/bin/env node
const args = process.argv.slice(2);

if (args.length === 1 && (args[0] === "--help" || args[0] === "-h")) {
  // The build renders the help, so that printing it loads nothing.
  const { readFileSync } = await import("node:fs");
  process.stdout.on("error", () => {});
  process.stdout.write(readFileSync(new URL("../dist/help.txt", import.meta.url)));
} else {
  await import("../dist/cli.js");
}
