#!/usr/bin/env node
// CommonJS, since Node's loader of ES modules takes a third as long to start as Node does.
const args = process.argv.slice(2);

if (args.length === 1 && (args[0] === "--help" || args[0] === "-h")) {
  // The build renders the help, so that printing it loads nothing.
  process.stdout.on("error", () => {});
  process.stdout.write(require("node:fs").readFileSync(require.resolve("../dist/help.txt")));
} else {
  require("../dist/cli.cjs");
}
