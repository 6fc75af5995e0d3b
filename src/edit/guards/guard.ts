import { rootName } from "../../source/collections.ts";
import type { Facts, Guard, Span } from "../../syntax/records/facts.ts";
import type { EditableFile } from "../changes/change.ts";
import { nextDefinition, outlineOf } from "../structure/outline.ts";
import { cached, itemAt } from "../text/collections.ts";
import { soleProviderOf } from "./constant.ts";
import { planNewGuard } from "./new-guard.ts";

/** What moving a top-level import under a guard relies on, or why no guard can be written. */
export function guardFor(file: EditableFile, statement: number): { pins: Span[] } | { obstacle: string } {
  const guard = existingGuardFor(file, statement);
  if (guard) {
    const provider = soleProviderOf(file, rootName(guard.spelling));
    return { pins: [headerOf(guard), ...(provider ? [{ start: provider.start, end: provider.end }] : [])] };
  }
  const { from, names } = itemAt(file.facts.imports, statement);
  // `import typing` cannot both go under a guard and spell its test.
  const typing = from === undefined ? names.filter(({ name }) => name === "typing") : [];
  const plan = typing.length > 0 ? planNewGuard(file, new Set(typing.map(({ bound }) => bound))) : usualPlan(file);
  if ("obstacle" in plan) return plan;
  if (plan.constant === "local" || "run" in plan.constant) return { pins: [] };
  const { start, end } = plan.constant.provider;
  return { pins: [{ start, end }] };
}

/** A guard that is near enough to take the import: no definition or use of its names comes between. */
export function existingGuardFor(file: EditableFile, statement: number): Guard | undefined {
  const outline = outlineOf(file);
  const { end, names } = itemAt(file.facts.imports, statement);
  return candidatesOf(file.facts).find(
    ({ start }) =>
      start < nextDefinition(outline, end) &&
      names.every(({ bound }) => start <= (outline.firstTypeUses.get(bound) ?? start)),
  );
}

/** Stands for the guard in a pin, and leaves its body free for other changes. */
export function headerOf(guard: Guard): Span {
  return { start: guard.start, end: guard.test.end };
}

const usualPlan = cached((file: EditableFile) => planNewGuard(file, new Set()));

/** The first guard that is a plain list of imports, and the first of any kind. Later ones are only further away. */
const candidatesOf = cached((facts: Facts): Guard[] => {
  const guards = facts.guards.filter((guard) => guard.topLevel && !guard.negated);
  const plain = guards.find(({ otherwise, body: [first] }) => !otherwise && first?.kind === "import");
  return [plain, guards[0]].filter((guard) => guard !== undefined);
});
