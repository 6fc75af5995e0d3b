import { marksFor, whyItStays, writtenMarks } from "../../../transforms/decisions/marks.ts";
import { guardFindings } from "../../../transforms/linting/guard-rules.ts";
import { type Annotated, annotatedDefinitions } from "../../../transforms/linting/runtime-evaluated.ts";
import type { TransformContext } from "../../../transforms/transform.ts";
import type { Project } from "../../project/project.ts";
import { append } from "../../source/collections.ts";
import type { Evaluation, Ruff } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";
import type { Kept, RuffSettings } from "../model.ts";
import { Draft, type Original } from "../passes/file-version.ts";
import type { Selection } from "../passes/selection.ts";

type Names = Record<string, Evaluation>;

/** The fewest bases and decorators that tell ruff of the annotations which these files need at run time. */
export function ruffSettingsOf(
  projectOf: (path: string) => Project,
  selection: Selection,
  originals: Original[],
  kept: Kept[],
): RuffSettings {
  const contexts = originals
    .filter(({ parsed: { summary } }) => summary.typed)
    .map((original) => {
      const own = kept.filter(({ path }) => path === original.module.path);
      const project = projectOf(original.module.path);
      return new Draft(original).context(project, selection, { project, kept: own, isPreview: false });
    });
  const definitions = contexts.flatMap(annotatedDefinitions);
  const views = [...new Set(contexts.map(({ settings }) => settings.ruff))];
  const bases: Names = Object.assign({}, ...views.map((view) => view.bases));
  const decorators: Names = Object.assign({}, ...views.map((view) => view.decorators));
  const isUntold = (each: Annotated): boolean =>
    each.isRead && !each.bases.some((name) => name in bases) && !each.decorators.some((name) => name in decorators);
  choose(definitions, "bases", bases, isUntold);
  choose(definitions, "decorators", decorators, isUntold);

  const [outermost] = contexts.toSorted((a, b) => a.path.split("/").length - b.path.split("/").length);
  return {
    bases: sorted(bases),
    decorators: sorted(decorators),
    exemptModules: outermost?.settings.ruff.exemptModules ?? [],
    strict: outermost?.settings.ruff.strict ?? false,
    quoteAnnotations: outermost?.settings.ruff.quotesAnnotations ?? false,
    uncovered: contexts.flatMap((context) => stillGuarded(context, { ...context.settings.ruff, bases, decorators })),
  };
}

/** A name that unread definitions carry too would keep their imports for nothing, so it is never chosen. */
function choose(
  all: Annotated[],
  kind: "bases" | "decorators",
  chosen: Names,
  isUntold: (each: Annotated) => boolean,
): void {
  const carriers = new Map<string, Annotated[]>();
  for (const each of all) for (const name of each[kind]) append(carriers, name, each);
  const candidates = [...carriers]
    .filter(([, carrying]) => carrying.every(({ isRead, isModel }) => isRead || isModel))
    .sort(([a, some], [b, others]) => others.length - some.length || byCodePoint(a, b));
  for (const [name, carrying] of candidates) {
    if (carrying.some(isUntold))
      chosen[name] = carrying.some(({ evaluation }) => evaluation === "ambiguous") ? "ambiguous" : "required";
  }
}

function sorted(names: Names): Names {
  return Object.fromEntries(Object.entries(names).sort(([a], [b]) => byCodePoint(a, b)));
}

function stillGuarded(context: TransformContext, ruff: Ruff): RuffSettings["uncovered"] {
  const { path, lines } = context;
  return marksFor(context, guardFindings(context, ruff), (finding) => whyItStays(context, finding))
    .filter(({ at }) => !writtenMarks(context).has(at))
    .map(({ at, names, why }) => ({ path, line: lines.lineOf(at), column: lines.columnOf(at), names, why }));
}
