import { dirname, resolve } from "node:path";
import { checkOutput, type OutputKind, writeOutput } from "../run/state/output-file.ts";
import { checkOutputFolder, writeOutputFolder } from "../run/state/output-folder.ts";
import { PATCH } from "../run/writing/plan-diff.ts";
import { UsageError } from "../source/errors.ts";
import type { Action } from "./arguments.ts";
import { bytesOf, PATCHES, type Patch } from "./patches.ts";
import { REPORT } from "./report/html.ts";

/** Every flag that names a file or folder to write, with what it writes there. */
export const OUTPUT_FLAGS = { patch: PATCH, report: REPORT, patchDir: PATCHES } satisfies Partial<
  Record<keyof Action, OutputKind>
>;

type OutputFlag = keyof typeof OUTPUT_FLAGS;

/** To be called before any work, so that a wrong path costs neither a review nor a verification. */
export function checkOutputs(action: Action): void {
  const taken = new Set<string>();
  const folder = action.patchDir && resolve(action.patchDir);
  for (const flag of Object.keys(OUTPUT_FLAGS) as OutputFlag[]) {
    const path = action[flag];
    if (path === undefined) continue;
    if (taken.has(resolve(path)) || (dirname(resolve(path)) === folder && path.endsWith(PATCHES.extension))) {
      throw new UsageError(`${path} is named for two outputs; give each its own`);
    }
    taken.add(resolve(path));
    if (flag === "patchDir") checkOutputFolder(path, PATCHES);
    else checkOutput(path, OUTPUT_FLAGS[flag]);
  }
}

/** Does nothing unless the flag was given. */
export function writeOutputOf(action: Action, flag: Exclude<OutputFlag, "patchDir">, contents: () => Uint8Array): void {
  const path = action[flag];
  if (path !== undefined) writeOutput(path, OUTPUT_FLAGS[flag], contents());
}

export function writePatches(folder: string, patches: Patch[]): void {
  writeOutputFolder(folder, PATCHES, new Map(patches.map((patch) => [patch.name, bytesOf(patch)])));
}
