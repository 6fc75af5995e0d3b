import type { Needs, NewImport, TextEdit } from "../../src/edit/changes/change.ts";
import type { LogicalLine } from "../../src/edit/structure/logical-lines.ts";
import type { Reason } from "../../src/project/modules/causes.ts";
import type { TypeExpression, TypeName, TypeSite, TypeString } from "../../src/syntax/records/facts.ts";
import { ownersAround } from "../linting/owners.ts";
import { spelledName } from "../linting/spelled-names.ts";
import { SUCCESSORS, typingForm, upgradeCode } from "../linting/spelling-rules.ts";
import { bindingsOf, importsByName, isBoundAt } from "../support/bindings.ts";
import { isOperand } from "../support/evaluable.ts";
import { isInspected, readersOf, reasonAbout } from "../support/readers.ts";
import { describeSite, isAnnotation, isStored, partsOf, rootOf, textOf } from "../support/types.ts";
import { isBareType, requoted } from "../support/unquoting.ts";
import type { TransformContext } from "../transform.ts";

/** An annotation in today's spelling, as far as that is safe. */
export interface Respelling {
  /** Absent when nothing can change. */
  edit: TextEdit | undefined;
  needs: Needs;
  /** The rules that the edit answers. */
  codes: string[];
  /** What stays as it is. A reason is absent where Python itself would fail on the new spelling. */
  left: { code: string; at: number; reason: Reason | undefined }[];
}

export interface Request {
  hasFuture: boolean;
  wants(code: string, at: number): boolean;
}

/** The text that a type's offsets index: the file, or a string that starts at `stringAt`. */
interface Place {
  source: string;
  stringAt: number | undefined;
}

interface Job extends Request, Omit<Respelling, "edit" | "needs"> {
  context: TransformContext;
  site: TypeSite;
  imports: NewImport[];
}

export function respell(context: TransformContext, site: TypeSite, request: Request): Respelling {
  const job: Job = { ...request, context, site, codes: [], left: [], imports: [] };
  const { start, end } = site.type;
  const text = spell(job, site.type, { source: context.text, stringAt: undefined }, undefined);
  const edit = job.codes.length > 0 ? { start, end, text } : undefined;
  return { edit, needs: { imports: job.imports }, codes: job.codes, left: job.left };
}

function spell(job: Job, type: TypeExpression, place: Place, parent: TypeExpression | undefined): string {
  if (type.kind === "string") return spellString(job, type, place);
  const code = upgradeCode(job.context, type);
  const at = place.stringAt ?? type.start;
  if (code !== undefined && job.wants(code, at)) {
    const modern = modernForm(job, type, place, parent, code);
    if (typeof modern === "string") {
      job.codes.push(code);
      return modern;
    }
    job.left.push({ code, at, reason: modern });
  }
  let text = "";
  let done = type.start;
  for (const part of partsOf(type)) {
    text += place.source.slice(done, part.start) + spell(job, part, place, type);
    done = part.end;
  }
  return text + place.source.slice(done, type.end);
}

function spellString(job: Job, string: TypeExpression & TypeString, { source, stringAt }: Place): string {
  const { start, end, value, inner } = string;
  const written = source.slice(start, end);
  if (inner === undefined) return written;
  const quote = /^(?:"""|'''|"|')/.exec(written)?.[0];
  const inside: Place = { source: value, stringAt: stringAt ?? start };
  if (written === `${quote}${value}${quote}`)
    return quote + value.slice(0, inner.start) + spell(job, inner, inside, undefined) + value.slice(inner.end) + quote;
  const trial: Job = { ...job, codes: [], imports: [] };
  spell(trial, inner, inside, undefined);
  const reason = obstacle(job, "is a string in pieces or with escapes");
  for (const code of trial.codes) job.left.push({ code, at: stringAt ?? start, reason });
  return written;
}

function obstacle({ context, site }: Job, clause: string): Reason {
  return { cause: "cannot-respell", evidence: `${describeSite(context, site)} ${clause}` };
}

/** The new text, or why there is none. */
function modernForm(
  job: Job,
  type: TypeExpression,
  place: Place,
  parent: TypeExpression | undefined,
  code: string,
): string | Reason | undefined {
  const { context, site } = job;
  const { target } = context.settings;
  const isTooNew = target < (code === "UP006" ? 9 : 10);
  const isEvaluated = isStored(site) && !job.hasFuture && !context.isStub && place.stringAt === undefined;
  if (isEvaluated && isTooNew) return undefined;
  const isQuotedCast = site.role === "cast" && place.stringAt !== undefined;
  if (!isAnnotation(site) && !isQuotedCast) return obstacle(job, "is a value that the program may evaluate");
  // Code of the project's own may test for `Union` or print the type. Model libraries take both spellings alike.
  const readers = readersOf(context, site);
  const isModel = context.project.modelOf(site) !== undefined;
  const picky = readers.find(({ mode, needsObjects }) => isTooNew || !isModel || mode !== "evaluates" || needsObjects);
  if (picky !== undefined) return reasonAbout(context, site, picky);
  if (!job.hasFuture && !isModel && isInspected(context, site))
    return obstacle(job, "is shown by a signature at run time");

  const runs = isEvaluated || readers.length > 0;
  if (runs && parent?.kind === "union" && parent.items.some(({ kind }) => kind === "string"))
    return obstacle(job, "joins it to a string, which only typing's forms allow");
  if (type.kind === "name") return successorOf(job, type, runs);
  if (parent?.kind === "subscript" && parent.base === type) return obstacle(job, "subscripts a union");
  return unionOf(job, type, place, runs);
}

function unionOf(job: Job, type: TypeExpression, place: Place, runs: boolean): string | Reason {
  const { context } = job;
  const operands: [TypeExpression, Place][] = [];
  let gaps = "";
  let isOptional = false;
  const gather = (part: TypeExpression, where: Place): void => {
    const code = upgradeCode(context, part);
    const isOldUnion = part.kind === "subscript" && code !== undefined && job.wants(code, where.stringAt ?? part.start);
    if (part.kind === "string" && !runs && part.inner !== undefined && isPlainString(context, part, where)) {
      gather(part.inner, { source: part.value, stringAt: where.stringAt ?? part.start });
    } else if (part.kind === "union" || isOldUnion) {
      isOptional ||= code === "UP045";
      let done = part.start;
      for (const item of part.items) {
        gaps += where.source.slice(done, item.start);
        gather(item, where);
        done = item.end;
      }
      gaps += where.source.slice(done, part.end);
    } else operands.push([part, where]);
  };
  gather(type, place);
  if (gaps.includes("#")) return obstacle(job, "has a comment inside its union");
  const others = operands.filter(([{ kind }]) => kind !== "none");
  const isType = ([part]: [TypeExpression, Place]): boolean =>
    (part.kind === "name" || part.kind === "subscript") && (!runs || isOperand(context, part));
  if (others.length === 0 || !others.every(isType)) return obstacle(job, "has a member that may not support |");

  const texts = others.map(([part, where]) => {
    const text = spell(job, part, where, undefined);
    return where === place || place.stringAt !== undefined ? text : requoted(context, text);
  });
  return [...texts, ...(isOptional || others.length < operands.length ? ["None"] : [])].join(" | ");
}

function isPlainString(context: TransformContext, string: TypeExpression & TypeString, { source }: Place): boolean {
  const { start, end, value, inner } = string;
  const isVerbatim = source.slice(start + 1, end - 1) === value && !/[#\\]/.test(value);
  return isVerbatim && inner !== undefined && isBareType(context, inner);
}

function successorOf(job: Job, old: TypeName & TypeExpression, runs: boolean): string | Reason {
  const { context, site } = job;
  const successor = SUCCESSORS.get(typingForm(context, old)) ?? "";
  const [name = "", module] = successor.split(".").reverse();
  const isVisible = (path: string[]): boolean => {
    const root = rootOf({ path });
    const isThere = !runs || isBoundAt(context, root, site.type.start);
    return isThere && spelledName(context, path) === successor && !isShadowed(context, site, root);
  };
  const known = module === undefined ? undefined : [[name], [module, name]].find(isVisible);
  if (known !== undefined) return known.join(".");

  const isTaken = bindingsOf(context, name).length > 0 || (runs && context.project.mayComeFromOutside(name));
  if (isTaken || isShadowed(context, site, name))
    return obstacle(job, `would need ${name}, which means something else there`);
  if (module === undefined) return name;
  const beside = importsByName(context)
    .get(rootOf(old))
    ?.find(({ statement }) => statement.place === "top");
  if (beside === undefined || context.project.listerOfNames() !== undefined)
    return obstacle(job, `would need a new import of ${name}`);
  job.imports.push({ from: module, name, beside: beside.statementIndex });
  return name;
}

/** Whether the class or a function around an annotation may bind a name. It errs towards yes. */
function isShadowed(context: TransformContext, site: TypeSite, name: string): boolean {
  const isSignature = site.role === "parameter" || site.role === "return";
  const owners = ownersAround(context, site.type.start).slice(Number(isSignature));
  const binds = new RegExp(
    `^(?:[\\w, ]*, *)?${name} *(?:,[\\w, ]*)?[:=](?!=)|\\b(?:def|class|as|import|for(?: [\\w, ]*,)?) +${name}\\b|\\b${name} *:=`,
  );
  const bindsIn = (line: LogicalLine): boolean =>
    line.children.some((child) => {
      const text = textOf(context, child);
      return (!/^["']/.test(text) && binds.test(text)) || (!/^(?:async +def|def|class)\b/.test(text) && bindsIn(child));
    });
  const parameter = new RegExp(`[(,*]\\s*${name}\\s*[:=,)]`);
  return owners.some(({ kind, line }, depth) =>
    kind === "class" ? depth === 0 && bindsIn(line) : bindsIn(line) || parameter.test(textOf(context, line)),
  );
}
