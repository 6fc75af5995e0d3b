import { gather } from "../../../../source/collections.ts";
import { Role } from "../../../../syntax/records/constraints.ts";
import { knowledgeOf } from "../../../libraries/index.ts";
import { spellingsOf } from "../../link/spellings.ts";
import { TAUGHT_MODEL } from "../../link/taught.ts";
import { externalAt, isSuspect } from "../state/externals.ts";
import { generalCell } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, type ClassValue, type External, OUTSIDE, type Parent, type Value } from "../state/values.ts";
import { sourceOf } from "./modules.ts";

type Found = readonly Parent["value"][];

/** A class's bases and metaclass. An undescribed library's class comes with its source, where that is installed. */
export function parentsOf(solver: Solver, heir: ClassValue, hops: number): Parent[] {
  const { unit } = heir;
  const parentsAt = (node: number, isMetaclass: boolean): Parent[] => {
    const cell = generalCell(solver, { unit, node });
    const find = (): Found => gather(solver.valuesOf(cell), (value) => meantBy(solver, value, cell));
    const found = solver.ask(solver.cell(cell.frame, node, find), hops).filter((value) => value !== heir) as Found;
    return (found.length > 0 ? found : [OUTSIDE]).map((value) => ({ unit, node, value, isMetaclass }));
  };
  return [Role.Base, Role.Metaclass].flatMap((role) =>
    unit.all(heir.node, role).flatMap((node) => parentsAt(node, role === Role.Metaclass)),
  );
}

function meantBy(solver: Solver, base: Value, cell: Cell): Found {
  if (base.kind === "bag") return meantBy(solver, base.origin ?? OUTSIDE, cell);
  if (base.kind === "family") return [base.of];
  if (base.kind === "nothing" || base.kind === "quoted" || base.kind === "text") return [];
  if (base.kind === "external" && base.nature === "standIn") return [];
  const taught = asTaught(solver, base, cell);
  if (base.kind === "class") return taught === undefined ? [base] : [taught, base];
  if (taught !== undefined || base.kind !== "external") return [taught ?? OUTSIDE];
  if (!isUndescribed(solver, base)) return [base];
  const sources = sourceOf(solver, base, cell).filter(({ kind }) => kind !== "unknown");
  const isOnward = (source: Value): boolean => source.kind !== "external" || source.knowledge.library !== undefined;
  return [base, ...gather(sources.filter(isOnward), (source) => meantBy(solver, source, cell))];
}

export function isUndescribed(solver: Solver, base: External): boolean {
  return base.knowledge.library === undefined || (base.calls === 0 && isSuspect(solver, base));
}

/** What a setting says of a base replaces what is known of it. */
function asTaught(solver: Solver, base: Value, { unit, node }: Cell): External | undefined {
  const { taught } = solver.program;
  if (taught.isEmpty) return undefined;
  const defined = base.kind === "class" ? [base.unit.fullName(base.node)] : base.kind === "external" ? [base.name] : [];
  const lesson = taught.about([...defined, ...spellingsOf(unit, node).reverse()]);
  if (lesson === undefined) return undefined;
  const knowledge = { ...knowledgeOf("builtins.object"), model: lesson.lesson === "inert" ? undefined : TAUGHT_MODEL };
  return { ...externalAt(solver, lesson.name), knowledge, made: undefined };
}
