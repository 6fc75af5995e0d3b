import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { output } from "../support/command.ts";
import { PYTEST, SPHINX } from "../support/corpus.ts";
import { writeFile } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import type { Contender } from "../support/stopwatch.ts";
import type { Distribution } from "../support/workshop.ts";
import type { Setting } from "./setting.ts";

const RELEASES_BEFORE: [Distribution, version: string][] = [
  [SPHINX, "9.1.0"],
  [PYTEST, "9.1.1"],
];
const EDITS = 40;

interface FunctionEdit {
  path: string;
  /** The file without this edit, one character a byte. */
  before: string;
}

/** `hintshift --check FILE` after each of some evenly spaced edits that the last releases made to one function. */
export async function afterRealEdits({ workshop, product, venv, corpus }: Setting): Promise<Contender> {
  const all: FunctionEdit[] = [];
  for (const [release, version] of RELEASES_BEFORE) {
    const folders = [await workshop.source({ ...release, version }), await workshop.source(release)];
    const listed = await output([workshop.python, join(pythonHelpersFolder, "function_edits.py"), ...folders]);
    for (const { path, before } of JSON.parse(listed) as FunctionEdit[])
      all.push({ path: join(corpus.folder, `${release.name}-project`, path), before });
  }
  const edits = all.filter(({ path }) => existsSync(path));
  const command = product.command("--check", "--format", "json", "--python", venv);
  const [program, ...args] = command;
  let count = 0;
  const prepare = (): string[] => {
    const { path, before } = edits[Math.floor((count++ * edits.length) / EDITS)] as FunctionEdit;
    const after = readFileSync(path);
    // A comment of its own, or the cache would know the file as it is afterwards.
    const marked = (bytes: Buffer): Buffer => Buffer.concat([bytes, Buffer.from(`\n# Edit ${count}.\n`)]);
    writeFile(path, marked(Buffer.from(before, "latin1")));
    spawnSync(program, [...args, path], { cwd: corpus.folder, stdio: "ignore" });
    writeFile(path, marked(after));
    return [path];
  };
  return { name: "edited", command, runs: EDITS, exitCodes: [0, 1], evidence: /"version": 1/, prepare };
}
