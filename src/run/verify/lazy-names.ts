import { UsageError } from "../../source/errors.ts";
import type { PlannedChange } from "../model.ts";
import type { Unproven } from "./model.ts";
import type { Workbench } from "./workbench.ts";

const FIRST_LAZY_PYTHON = 15;

/** The names that the changes make lazy in a file. */
export function lazyNamesIn(path: string, changes: PlannedChange[]): string[] {
  return changes.flatMap((change) => (change.lazy && change.path === path ? change.names : []));
}

/** An older Python cannot parse the keyword, and ignores the list. */
export function limitsOfPython({ python, minor }: Workbench, changes: PlannedChange[]): Unproven[] {
  if (minor >= FIRST_LAZY_PYTHON) return [];
  if (changes.some(({ lazy }) => lazy === "keyword"))
    throw new UsageError(
      `cannot verify: the lazy keyword needs Python 3.15, and ${python} is 3.${minor}; name another with --python`,
    );
  const reason = `Python 3.${minor} ignores __lazy_modules__; only 3.15 or later shows what it does`;
  return changes.some(({ lazy }) => lazy === "list") ? [{ subject: "lazy imports", reason }] : [];
}
