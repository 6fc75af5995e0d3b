import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Options } from "../../src/source/model.ts";
import { type Command, output } from "./command.ts";
import { digest, listFiles } from "./files.ts";
import { bundledScript } from "./locations.ts";
import type { PlanSummary } from "./print-plan.ts";

/** The built hintshift that is measured. */
export class Product {
  constructor(private readonly folder: string) {}

  command(...args: string[]): Command {
    return [process.execPath, join(this.folder, "bin", "hintshift.js"), ...args];
  }

  /** Tells one build from another. */
  fingerprint(): string {
    const dist = join(this.folder, "dist");
    const code = listFiles(dist).filter((path) => /\.(?:[cm]?js|wasm)$/.test(path));
    return digest(code.map((path) => digest(readFileSync(join(dist, path)))).join());
  }

  /** Plans in a process of its own, so that the benchmark stays small and a crash is only one row's. */
  async plan(cwd: string, options: Options): Promise<PlanSummary> {
    const library = join(this.folder, "dist", "index.js");
    const command: Command = [process.execPath, bundledScript("print-plan"), library, JSON.stringify(options)];
    return JSON.parse(await output(command, { cwd })) as PlanSummary;
  }
}
