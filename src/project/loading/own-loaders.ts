import { Op } from "../../syntax/records/constraints.ts";
import type { Module } from "../modules/module.ts";
import type { Program } from "../readers/link/program.ts";

/**
 * The place of a loader of the project's own that may run a file: code that runs source text and spells the file's
 * path, or the folder of a file that nothing imports. It need not honour the future import, nor enter the module in
 * `sys.modules`, where dataclasses look for it.
 */
export function ownLoaderOf(program: Program, module: Module): string | undefined {
  const path = `/${module.path}`;
  for (const unit of program.sourceRunners) {
    const spells = (node: number): boolean => {
      const text = unit.name(node).replace(/^\.?\/|\/(?:\*[*/]*(?:\.py)?)?$/g, "");
      return text.endsWith(".py")
        ? path.endsWith(`/${text}`)
        : text !== "" && path.includes(`/${text}/`) && !program.isImported(module);
    };
    const text = unit.module === module ? undefined : unit.nodes(Op.Text).find(spells);
    if (text !== undefined) return unit.module.path;
  }
  return undefined;
}
