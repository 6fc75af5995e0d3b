import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ModuleAddress } from "../model.ts";
import { describeExit, type Probe, type ProbeResult } from "./probe.ts";
import type { Workbench } from "./workbench.ts";

/** What to do once the module is in. */
export interface Errands {
  /** Qualified names whose annotations are resolved. */
  definitions?: string[];
  lazyNames?: string[];
  /** The function of a console script, which is fetched as part of the import. */
  entry?: string;
  /** Tell what each import statement of the project costs. */
  profiles?: boolean;
}

/** Each module gets an interpreter of its own, since an import cycle may fail from one side only. */
export function importProbe(bench: Workbench, module: ModuleAddress, errands: Errands, timeout: number): Probe {
  const subject = `import ${module.name}`;
  const driver = fileURLToPath(new URL("./probe.py", import.meta.url));
  const target = [join(bench.copy.root, module.importRoot), module.name, join(bench.copy.root, module.path)];

  const { definitions = [], lazyNames = [], entry, profiles } = errands;
  const words = [
    ...definitions.map((name) => `definition:${name}`),
    ...lazyNames.map((name) => `lazy:${name}`),
    ...(entry === undefined ? [] : [`entry:${entry}`]),
    ...(profiles ? [`profile:${bench.copy.root}`] : []),
  ];

  const run = async (): Promise<ProbeResult> => {
    const resultFile = bench.temporaryFile();
    const exit = await bench.run(bench.python, [driver, resultFile, ...target, ...words], timeout);
    if (exit.code !== 0 || !existsSync(resultFile)) {
      return { checks: { [subject]: describeExit(exit, timeout) }, seconds: exit.seconds };
    }
    const result: Pick<ProbeResult, "checks" | "cost" | "imports"> = JSON.parse(readFileSync(resultFile, "utf8"));
    rmSync(resultFile);
    return { ...result, seconds: exit.seconds };
  };
  return { subject, run };
}
