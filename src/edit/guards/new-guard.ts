import { rootName } from "../../source/collections.ts";
import type { Binding } from "../../syntax/records/facts.ts";
import type { EditableFile } from "../changes/change.ts";
import { type Row, rowIndexAt } from "../structure/block.ts";
import { nextDefinition, type Outline, outlineOf, type Run } from "../structure/outline.ts";
import { matchAt } from "../text/text.ts";
import { bindsConstant, CONSTANT, importBehind, type Provider, providerOf, soleProviderOf } from "./constant.ts";

/** How a guard is written into a file that has none to use. */
export interface NewGuard {
  /** The row that it precedes. */
  slot: number;
  spelling: string;
  /** What binds the constant: a statement of the file, an import to add to a run, or a new `TYPE_CHECKING = False`. */
  constant: { provider: Provider } | { run: Run } | "local";
}

/** `leaving` has the top-level imported names that are themselves on their way under the guard. */
export function planNewGuard(file: EditableFile, leaving: Set<string>): NewGuard | { obstacle: string } {
  const outline = outlineOf(file);
  const { rows } = outline.module;
  const deadline = deadlineOf(file, outline);
  const runs = leadingRuns(file.text, outline, deadline);
  const afterImports = runs.at(-1)?.to ?? outline.top.to;
  const using = (spelling: string, provider: Provider | undefined): NewGuard | undefined => {
    if (!provider || provider.end > deadline || leaving.has(rootName(spelling))) return undefined;
    const run = outline.runs.find(({ from, to }) => from <= provider.row && provider.row < to);
    const slot = Math.max(afterImports, run?.to ?? provider.row + 1);
    return { slot: afterClosingComments(rows, slot), spelling, constant: { provider } };
  };

  for (const spelling of new Set(file.facts.guards.filter((guard) => guard.topLevel).map((guard) => guard.spelling))) {
    const plan = using(spelling, soleProviderOf(file, rootName(spelling)));
    if (plan) return plan;
  }
  const bindings = outline.bindings.get(CONSTANT) ?? [];
  const isFree = bindings.every((binding) => bindsConstant(file, binding));
  for (const binding of isFree ? bindings : []) {
    const plan = using(CONSTANT, providerOf(file, binding));
    if (plan) return plan;
  }

  const slot = afterClosingComments(rows, afterImports);
  if (isFree && file.settings.guardStyle === "local") return { slot, spelling: CONSTANT, constant: "local" };
  const holding = (test: (row: Row) => boolean): Run | undefined =>
    runs.find(({ from, to }) => rows.slice(from, to).some(test));
  const withTyping = holding(({ line }) => line?.from === "typing" && line.members[0]?.name !== "*");
  for (const binding of file.facts.bindings.filter((each) => bindsTyping(file, each))) {
    const spelling = `${binding.name}.${CONSTANT}`;
    const isWanted = !isFree || !withTyping || file.facts.guards.some((guard) => guard.spelling === spelling);
    const plan = isWanted && using(spelling, soleProviderOf(file, binding.name));
    if (plan) return plan;
  }
  if (!isFree) return { obstacle: `the name ${CONSTANT} is bound to something else here` };
  const run = withTyping ?? holding(({ line }) => line !== undefined && line.from !== "__future__") ?? outline.top;
  const alias = file.settings.style.typingAlias;
  const takesModule = alias !== undefined && !withTyping && !outline.bindings.has(alias);
  return { slot, spelling: takesModule ? `${alias}.${CONSTANT}` : CONSTANT, constant: { run } };
}

function bindsTyping(file: EditableFile, binding: Binding): boolean {
  const imported = binding.kind === "import" ? importBehind(file, binding) : undefined;
  return imported?.name.name === "typing" && imported.statement.from === undefined;
}

/** The guard must stand before the first definition, and before any type that names an import. */
function deadlineOf({ facts }: EditableFile, outline: Outline): number {
  let deadline = nextDefinition(outline, 0);
  for (const { name, kind, place } of facts.bindings) {
    if (kind === "import" && place === "top")
      deadline = Math.min(deadline, outline.firstTypeUses.get(name) ?? deadline);
  }
  return deadline;
}

/** The imports at the top of the file, which linters let blocks and dunder assignments interrupt. */
function leadingRuns(text: string, { module, runs }: Outline, deadline: number): Run[] {
  const isCode = ({ statement }: Row): boolean =>
    statement?.kind === "simple" && !isDunderAssignment(text, statement.start);
  const code = module.rows.findIndex(isCode);
  const end = Math.min(code < 0 ? module.rows.length : code, rowIndexAt(module, deadline));
  return runs.filter((run) => run.from < end);
}

function isDunderAssignment(text: string, offset: number): boolean {
  return matchAt(/__\w+__[ \t]*[:=]/y, text, offset) !== null;
}

/** A comment directly under the imports, such as `# isort: on`, closes them. */
function afterClosingComments(rows: Row[], slot: number): number {
  let after = slot;
  while (slot > 0 && rows[after]?.kind === "comment" && rows[after]?.blankLinesBefore === 0) after++;
  return after;
}
