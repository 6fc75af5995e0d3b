// A process that writes the given files, and is killed just before its nth rename unless n is 0.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { writeFiles } from "../../src/run/writing/write.ts";
import { prepending } from "./results.ts";

const [root, fatalRename, lineLength, ...paths] = process.argv.slice(2);
const { renameSync } = fs;
let renames = 0;
fs.renameSync = (from, to) => {
  if (++renames === Number(fatalRename)) process.kill(process.pid, "SIGKILL");
  renameSync(from, to);
};
syncBuiltinESMExports();
console.log(JSON.stringify(writeFiles(root, prepending(root, paths, "#".repeat(Number(lineLength))))));
