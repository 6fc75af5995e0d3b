// Becomes dist/cli.cjs. It runs the command's bundle from V8's bytecode, which the first run leaves beside the bundle
// if it may, as Python does. Without bytecode the bundle is compiled as usual.
const { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");
const { crc32 } = require("node:zlib");

const bundle = new URL("./COMMAND_BUNDLE.js", pathToFileURL(__filename));
const stored = new URL(`./COMMAND_BUNDLE-${process.version}-${process.platform}-${process.arch}.bytecode`, bundle);
const source = readFileSync(bundle, "latin1");
const options = { filename: bundle.href };

/** It follows its checksum. V8 turns down bytecode made under other flags, but would crash on damaged one. */
function storedBytecode() {
  try {
    const bytes = readFileSync(stored);
    return bytes.length > 4 && bytes.readUInt32LE(0) === crc32(bytes.subarray(4)) ? bytes.subarray(4) : undefined;
  } catch {
    return undefined;
  }
}

/** Of every function, and not only of those that run at once. */
function newBytecode() {
  const temporary = new URL(`${stored}.${process.pid}.tmp`);
  try {
    accessSync(new URL(".", bundle), constants.W_OK);
    const { setFlagsFromString } = require("node:v8");
    setFlagsFromString("--no-lazy");
    const script = new Script(source, options);
    setFlagsFromString("--lazy");
    const bytecode = script.createCachedData();
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(bytecode));
    try {
      writeFileSync(temporary, Buffer.concat([checksum, bytecode]));
      renameSync(temporary, stored);
    } finally {
      rmSync(temporary, { force: true });
    }
    return bytecode;
  } catch {
    return undefined;
  }
}

/** These take some milliseconds each to load, and a run that parses nothing seldom uses them. */
const SELDOM_USED = new Set(["node:child_process", "node:timers/promises", "node:worker_threads"]);

function requireWhenUsed(name) {
  return SELDOM_USED.has(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

// Such options may be V8's, and bytecode made under them would be of no use to other runs.
const hasOptions = process.execArgv.length > 0 || Boolean(process.env.NODE_OPTIONS);
const cachedData = storedBytecode() ?? (hasOptions ? undefined : newBytecode());
new Script(source, { ...options, cachedData }).runInThisContext()(requireWhenUsed, bundle.href, (url) => import(url));
