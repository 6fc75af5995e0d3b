import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { output } from "../support/command.ts";
import { PYTEST, SPHINX } from "../support/corpus.ts";
import { writeFile } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import type { Contender } from "../support/stopwatch.ts";
import type { Distribution } from "../support/workshop.ts";
import type { Setting } from "./setting.ts";

const RELEASES_BEFORE = new Map([
  [SPHINX, "9.1.0"],
  [PYTEST, "9.1.1"],
]);
const MAX_EDITS = 40;

/** A release, and its folder in the corpus. */
export type Checkout = [Distribution, folder: string];

interface FunctionEdit {
  path: string;
  /** The file without this edit, one character a byte. */
  before: string;
}

/** `hintshift --check FILE` after each of some evenly spaced edits that the last releases made to one function. */
export async function afterRealEdits(setting: Setting, checkouts: Checkout[]): Promise<Contender> {
  const { workshop, product, venv, corpus } = setting;
  const edits: FunctionEdit[] = [];
  for (const [release, folder] of checkouts) {
    const earlier = await workshop.source({ ...release, version: RELEASES_BEFORE.get(release) ?? "" });
    const later = join(corpus.folder, folder);
    const listed = await output([workshop.python, join(pythonHelpersFolder, "function_edits.py"), earlier, later]);
    for (const { path, before } of JSON.parse(listed) as FunctionEdit[])
      edits.push({ path: join(later, path), before });
  }
  const runs = Math.min(MAX_EDITS, edits.length);
  // Unlike the concise format, this one shows that a run without findings did its job.
  const command = product.command("--check", "--format", "sarif", "--python", venv);
  const [program, ...args] = command;
  let count = 0;
  const prepare = (): string[] => {
    const { path, before } = edits[Math.floor((count++ * edits.length) / runs)] as FunctionEdit;
    const after = readFileSync(path);
    // A comment of its own, or the cache would know the file as it is afterwards.
    const marked = (bytes: Buffer): Buffer => Buffer.concat([bytes, Buffer.from(`\n# Edit ${count}.\n`)]);
    writeFile(path, marked(Buffer.from(before, "latin1")));
    spawnSync(program, [...args, path], { cwd: corpus.folder, stdio: "ignore" });
    writeFile(path, marked(after));
    return [path];
  };
  return { name: "edited", command, runs, exitCodes: [0, 1], evidence: /"results": \[/, prepare };
}
