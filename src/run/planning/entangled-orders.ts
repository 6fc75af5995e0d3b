import { type Entanglement, type Rewiring, Simulation } from "../../project/loading/import-order.ts";
import { hasLazyImports } from "../../project/loading/lazy-names.ts";
import type { Module } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import type { ImportRecord, Summary } from "../../syntax/records/summary.ts";

/** Each further piece doubles the combinations, and each is played through from every module of the cycle. */
const MAX_PIECES = 10;

/** The parts of the changed files that bear on each cycle in which the order of imports matters. */
export function entanglementsOf(project: Project, changed: [Module, Summary][]): Entanglement[] {
  const { view, takes } = project;
  const hasLazy = hasLazyImports(view) || changed.some(([, { imports }]) => imports.some(({ lazy }) => lazy));
  return (hasLazy ? [false, true] : [false]).flatMap((isLazyHonoured) => {
    const rewirings = changed.map(
      ([module, after]): Rewiring => ({ module, records: rewired(module.summary, after, isLazyHonoured) }),
    );
    return new Simulation(view, takes, rewirings, isLazyHonoured).entanglements();
  });
}

function rewired(before: Summary, after: Summary, isLazyHonoured: boolean): ImportRecord[] {
  const keyOf = ({ module, name, alias }: ImportRecord): string => `${module} ${name} ${alias}`;
  const loaded = ({ imports }: Summary): Set<string> =>
    new Set(imports.filter(({ timing, lazy }) => timing === "load" && !(lazy && isLazyHonoured)).map(keyOf));
  const [was, is] = [loaded(before), loaded(after)];
  return before.imports.filter(
    (record) => record.timing !== "call" && was.has(keyOf(record)) !== is.has(keyOf(record)),
  );
}

/**
 * Files that have to share a piece because a cycle would fail with some of their pieces and not the others.
 * Undefined when every combination works.
 */
export function filesOfFailingOrder(
  { rewirings, breaks }: Entanglement,
  pieceOf: (path: string) => string,
): string[] | undefined {
  const pieces = [...new Set(rewirings.map(({ module }) => pieceOf(module.path)))];
  const within = (chosen: string[]): Rewiring[] =>
    rewirings.filter(({ module }) => chosen.includes(pieceOf(module.path)));
  const pathsIn = (chosen: string[]): string[] => within(chosen).map(({ module }) => module.path);
  if (pieces.length > MAX_PIECES) {
    const smallestFirst = pieces.toSorted((a, b) => within([a]).length - within([b]).length);
    return pathsIn(smallestFirst.slice(0, pieces.length - MAX_PIECES + 1));
  }
  // With none and with all of them, it is known to work.
  for (let bits = 1; bits < 2 ** pieces.length - 1; bits++) {
    const chosen = pieces.filter((_, index) => bits & (1 << index));
    if (!breaks(within(chosen))) continue;
    const cure = pieces.find((piece) => !chosen.includes(piece) && !breaks(within([...chosen, piece])));
    return pathsIn(cure === undefined ? pieces : [...chosen, cure]);
  }
  return undefined;
}
