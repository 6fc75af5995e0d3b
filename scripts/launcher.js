// Becomes dist/cli.js. It runs the command's bundle from V8's bytecode, which spares a short run a third of its time.
// Bytecode from another Node is turned down by V8, and the bundle is then compiled as usual.
import { createRequire } from "node:module";

// Importing Node's modules would copy each of their exports, and so load what nothing here uses.
const require = createRequire(import.meta.url);
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const bundle = new URL("./COMMAND_BUNDLE.js", import.meta.url);

function bytecode() {
  try {
    return readFileSync(new URL("./COMMAND_BUNDLE.bytecode", import.meta.url));
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle.href, cachedData: bytecode() });
script.runInThisContext()(require, bundle.href, (url) => import(url));
