import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { Exit } from "./child-process.ts";
import type { Workbench } from "./workbench.ts";

/** What the Pythons of one run had imported when they ended, as redirect_imports.py notes it. */
export interface LoadedModules {
  /** Root-relative paths. */
  fromCopy: Set<string>;
  /** The file of each other module, by its name. */
  fromElsewhere: Map<string, string>;
}

export async function recordLoads(
  bench: Workbench,
  run: (env: NodeJS.ProcessEnv) => Promise<Exit>,
): Promise<{ exit: Exit; loaded: LoadedModules }> {
  const notes = bench.temporaryFile();
  mkdirSync(notes);
  const exit = await run({ HINTSHIFT_LOADED: notes });
  const loaded: LoadedModules = { fromCopy: new Set(), fromElsewhere: new Map() };
  for (const note of readdirSync(notes)) {
    for (const [, name = "", file = ""] of readFileSync(join(notes, note), "utf8").matchAll(/([^\0]*)\0([^\0]*)\0/g)) {
      if (file.startsWith(bench.copy.root + sep))
        loaded.fromCopy.add(relative(bench.copy.root, file).replaceAll(sep, "/"));
      else loaded.fromElsewhere.set(name, file);
    }
  }
  rmSync(notes, { recursive: true, force: true });
  return { exit, loaded };
}
