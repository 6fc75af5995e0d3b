import { bindsRoot, boundName, type ImportRecord, importedPath } from "../../../syntax/records/summary.ts";
import { OWN_NAME } from "../../../syntax/records/timing-notes.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";

/** A module-level name, and the attributes taken from it. Outside the project, the holder is a top-level package. */
export interface Slot {
  holder: Module | string;
  name: string;
  rest: string[];
}

/** The dotted name of what an import binds. */
export function boundTarget(record: ImportRecord): string {
  return bindsRoot(record) ? boundName(record) : importedPath(record);
}

/** Whether a name is defined where it stands, and is neither an import nor a submodule. */
export function isHome(view: View, { holder, name }: Slot): boolean {
  if (typeof holder === "string") return true;
  const isImported = view
    .of(holder)
    .importsOf(name)
    .some(({ timing, conditional }) => timing !== "typing" && !conditional);
  return !isImported && view.layout.child(holder, name) === undefined;
}

/**
 * The names that a file's dotted target leads through, to the module that defines it. Where the target is
 * `replaced`, its last name is not followed.
 */
export function slotsOf(view: View, from: Module, target: string, replaced = false): Slot[] {
  const { layout } = view;
  const slots: Slot[] = [];
  const followed = new Set<ImportRecord>();
  const enter = (by: Module, dotted: string, tail: string[]): void => {
    const relative = dotted.replace(/^\.+/, "");
    const parts = [...relative.split(".").filter(Boolean), ...tail];
    const start = relative === dotted ? (parts.shift() ?? "") : dotted.slice(0, dotted.length - relative.length);
    const modules = layout.candidatesOf(by, start);
    for (const module of modules) descend(module, parts);
    const [name, ...rest] = parts;
    if (modules.length === 0 && name !== undefined) slots.push({ holder: start, name, rest });
  };
  const descend = (holder: Module, [name, ...rest]: string[]): void => {
    if (name === undefined) return;
    const child = layout.child(holder, name);
    const version = view.of(holder);
    if (child !== undefined) descend(child, rest);
    if (child === undefined || rest.length === 0) slots.push({ holder, name, rest });
    if (replaced && rest.length === 0) return;
    for (const record of version.importsOf(version.global(name) || child ? name : "*")) {
      if (followed.has(record)) continue;
      followed.add(record);
      if (record.name === "*") enter(holder, record.module, [name, ...rest]);
      else enter(holder, boundTarget(record), rest);
    }
  };
  if (target.startsWith(OWN_NAME)) descend(from, target.slice(OWN_NAME.length).split("."));
  else enter(from, target, []);
  return slots;
}
