import type { TransformContext } from "../transform.ts";
import { type Imported, moduleOf } from "./bindings.ts";
import { existsOn, isPlatformSpecific } from "./standard-types.ts";

/** Why a guarded import might fail if it ran. */
export function whyMayFail(
  context: TransformContext,
  imported: Pick<Imported, "statement" | "name">,
): string | undefined {
  const module = moduleOf(imported);
  if (context.sectionOf(module) === "standard-library") {
    const full = imported.statement.from === undefined ? module : `${module}.${imported.name.name}`;
    if (!full.includes("._") && !existsOn(full, context.settings.target))
      return `Python 3.${context.settings.target} has no ${full}`;
    if (isPlatformSpecific(module)) return `not every platform has ${module}`;
  }
  const record = context.project.importAt(imported.name.start);
  return record && context.project.whyNotImportable(record);
}
