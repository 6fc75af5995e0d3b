import { importedPath } from "../../syntax/records/summary.ts";
import { type Module, prefixesOf } from "../modules/module.ts";
import type { View } from "../modules/view.ts";

/** Where projects keep the samples that they give to a type checker alone. */
const CHECKER_SAMPLES =
  /\.pyi$|(?:^|\/)(?:test\w*\/(?:.*\/)?(?:typing|mypy|pyright)|type_?(?:check\w*|tests|safety)|typing_\w*tests?)\//;

/** Whether anything in the project imports a module, be it one of its own or by its dotted name another. */
export class Importers {
  /** False while every import of it stands under a guard. */
  private readonly runs = new Map<Module | string, boolean>();

  constructor(view: View) {
    const { layout } = view;
    for (const by of layout.all) {
      for (const record of view.imports(by)) {
        const runs = record.timing !== "typing" && !by.path.endsWith(".pyi");
        const modules = layout.loadCandidates(by, record);
        if (modules.length === 0) for (const prefix of prefixesOf(importedPath(record))) this.note(prefix, runs);
        for (const deepest of modules)
          for (let module: Module | undefined = deepest; module; module = module.parent) this.note(module, runs);
      }
      for (const [dotted] of by.path.endsWith(".py") ? view.of(by).summary.strings : [])
        for (const named of [dotted, ...layout.candidatesOf(by, dotted)]) this.note(named, true);
    }
  }

  private note(module: Module | string, runs: boolean): void {
    if (runs || !this.runs.has(module)) this.runs.set(module, runs);
  }

  mayImport(module: Module | string): boolean {
    return this.runs.get(module) === true;
  }

  /** Whether a file seems to be there for type checkers alone. */
  mayNeverRun(module: Module): boolean {
    return this.runs.get(module) === false || (!this.runs.has(module) && CHECKER_SAMPLES.test(module.path));
  }
}
