import { rootName } from "../../source/collections.ts";
import type { Guard, Statement } from "../../syntax/records/facts.ts";
import type { EditableFile } from "../changes/change.ts";
import { rowIndexAt } from "../structure/block.ts";
import { type ImportLine, moduleOf } from "../structure/import-line.ts";
import { outlineOf, type Run, runNear } from "../structure/outline.ts";
import { cached } from "../text/collections.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { textOf } from "../text/text.ts";

const PLAIN_ASSIGNMENT = /^[\p{L}_][\p{L}\p{N}_]*[ \t]*(?::|=(?!=))/u;
const LOCAL_CONSTANT = /^(?:TYPE_CHECKING|MYPY)\b[^=]*=\s*False$/;
const IMPORT_SETUP = /\b(?:sys\.(?:path|modules|meta_path)|environ|putenv|addsitedir)\b|patch|setup/;
const INERT_CALL = /\b(?:TypeVar|TypeVarTuple|ParamSpec|NewType|getLogger)\(/g;
const LISTED_NAMES = /^__all__\b[^=]*=(?:[\s,()[\]]|"\w+"|'\w+'|#[^\r\n]*[\r\n])*$/;
const BARE_CALL = /(?:^|[\r\n:])[ \t]*[\w.]+\(/;

/** Where an import that leaves a guard goes: to the imports above, unless it may depend on the code in between. */
export function runtimePlaceFor(file: EditableFile, guard: Guard, line: ImportLine, bound: string[]): Run {
  const outline = outlineOf(file);
  const slot = rowIndexAt(outline.module, guard.start);
  const run = runNear(outline, guard.start) ?? outline.top;
  const since = outline.module.rows[run.from]?.start ?? 0;

  const isOwn = ["first-party", "local-folder"].includes(file.sectionOf(rootName(moduleOf(line))));
  const barriers = isOwn ? barriersOf(file).forOwn : barriersOf(file).forOthers;
  const isBetween = (offset: number | undefined): boolean =>
    offset !== undefined && since <= offset && offset < guard.start;
  const followsCode = isBetween(barriers[firstIndexWhere(barriers, (offset) => offset >= since)]);
  const rebinds = bound.some((name) =>
    outline.bindings.get(name)?.some(({ at, kind, place }) => kind !== "import" && place !== "guard" && isBetween(at)),
  );
  return followsCode || rebinds ? { from: slot, to: slot } : run;
}

/**
 * The statements that an import must not be lifted over. The project's own modules may import this one back and
 * need what it has defined or done by then; other modules can only notice a change to the process.
 */
const barriersOf = cached((file: EditableFile): { forOwn: number[]; forOthers: number[] } => {
  const { text, facts } = file;
  const runningPart = (statement: Statement): string => {
    if (["import", "docstring", "filler"].includes(statement.kind)) return "";
    const part = statement.kind === "guard" ? facts.guards[statement.index ?? -1]?.otherwise : statement;
    const code = part ? textOf(text, part) : "";
    return LOCAL_CONSTANT.test(code) ? "" : code;
  };
  const mayPrepareImports = (statement: Statement): boolean => {
    if (statement.kind === "definition") return false;
    const code = runningPart(statement);
    return (
      IMPORT_SETUP.test(code) || (statement.kind === "simple" ? !PLAIN_ASSIGNMENT.test(code) : BARE_CALL.test(code))
    );
  };
  const isPrivateValue = (statement: Statement): boolean => {
    const code = runningPart(statement);
    if (LISTED_NAMES.test(code)) return !file.isOffered("__all__");
    if (statement.kind !== "simple" || mayPrepareImports(statement) || code.replace(INERT_CALL, "").includes("("))
      return false;
    const first = firstIndexWhere(facts.bindings, ({ at }) => at >= statement.start);
    const bindings = facts.bindings.slice(
      first,
      firstIndexWhere(facts.bindings, ({ at }) => at >= statement.end),
    );
    return bindings.every(({ name }) => !file.isOffered(name) && !name.startsWith("__"));
  };
  const running = facts.statements.filter((statement) => runningPart(statement) !== "");
  return {
    forOwn: running.filter((statement) => !isPrivateValue(statement)).map(({ start }) => start),
    forOthers: running.filter(mayPrepareImports).map(({ start }) => start),
  };
});
