import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Options, type Plan, plan } from "../../src/run/index.ts";

const root = join(process.env.FUZZ_SCRATCH ?? "", "project");
const environment = join(process.env.FUZZ_SCRATCH ?? "", "environment");
mkdirSync(environment, { recursive: true });
writeFileSync(join(environment, "pyvenv.cfg"), "version = 3.12.1\n");

/** Plans a project of just these files, with no package installed. */
export function planOf(files: Record<string, string>, options: Options = {}): Promise<Plan> {
  rmSync(root, { recursive: true, force: true });
  mkdirSync(join(root, ".git"), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  const paths = [".", ...Object.keys(files).filter((name) => name.endsWith(".ipynb"))];
  return plan({ cwd: root, paths, options: { python: environment, cache: false, jobs: 1, ...options } });
}

/** A run catches its own faults, and tells of them as problems. */
export function bugIn({ problems }: Plan): string | undefined {
  const bug = problems.find(({ message }) => /\bbug\b/.test(message));
  return bug && `hintshift reports a bug: ${bug.message}`;
}
