import type { ImportedName, ImportStatement } from "../../src/syntax/records/facts.ts";
import { bindingsOf, bindsRoot, importsByName } from "../support/bindings.ts";
import type { TransformContext } from "../transform.ts";

/** The dotted name that a linter gives to a path. It reads one file, so it follows no re-export. "" if it has none. */
export function spelledName(context: TransformContext, [root = "", ...rest]: string[]): string {
  const binding = bindingsOf(context, root).findLast(({ kind }) => kind !== "merged");
  const imported = binding?.kind === "import" ? importsByName(context).get(root)?.at(-1) : undefined;
  if (imported !== undefined) return [bindsRoot(imported) ? root : importedName(context, imported), ...rest].join(".");
  return binding?.kind === "class" || binding?.kind === "function" ? [context.moduleName, root, ...rest].join(".") : "";
}

/** `a.b.c` for `import a.b.c` and for `from a.b import c`, with a relative module made absolute. */
function importedName(
  context: TransformContext,
  {
    statement: { from },
    name: { name },
  }: { statement: Pick<ImportStatement, "from">; name: Pick<ImportedName, "name"> },
): string {
  if (from === undefined) return name;
  const module = from.replace(/^\.+/, "");
  const dots = from.length - module.length;
  const isPackage = /(?:^|\/)__init__\.pyi?$/.test(context.path);
  const parts = context.moduleName.split(".");
  const base = dots === 0 ? [] : parts.slice(0, Math.max(0, parts.length - dots + Number(isPackage)));
  return [...base, module, name].filter(Boolean).join(".");
}
