import { dropFutureAnnotations } from "./drop-future-annotations.ts";
import { emptyGuards } from "./empty-guards.ts";
import { guardMarks } from "./follow-ups/guard-marks.ts";
import { imports } from "./follow-ups/imports.ts";
import { lineLength } from "./follow-ups/line-length.ts";
import { spelling } from "./follow-ups/spelling.ts";
import { staleExcuses } from "./follow-ups/stale-excuses.ts";
import { futureAnnotations } from "./future-annotations.ts";
import { guardsToLazy } from "./guards-to-lazy.ts";
import { lazyImports } from "./lazy-imports.ts";
import { mergeGuards } from "./merge-guards.ts";
import { modernizeAnnotations } from "./modernize-annotations.ts";
import { noqaKept } from "./noqa-kept.ts";
import { optionalDefaults } from "./optional-defaults.ts";
import { quoteAliases } from "./quote-aliases.ts";
import { quoteCasts } from "./quote-casts.ts";
import { runtimeImports } from "./runtime-imports.ts";
import { stringUnions } from "./string-unions.ts";
import type { Transform } from "./transform.ts";
import { typeCheckingImports } from "./type-checking-imports.ts";
import { unquoteAliases } from "./unquote-aliases.ts";
import { unquoteAnnotations } from "./unquote-annotations.ts";

/** In the order in which they win a conflict: repairs, then moves, then tidying. */
export const TRANSFORMS: readonly Transform[] = [
  quoteAliases,
  stringUnions,
  quoteCasts,
  runtimeImports,
  guardsToLazy,
  typeCheckingImports,
  lazyImports,
  futureAnnotations,
  emptyGuards,
  mergeGuards,
  unquoteAliases,
  unquoteAnnotations,
  modernizeAnnotations,
  optionalDefaults,
  dropFutureAnnotations,
  noqaKept,
];

/** What runs once the others have settled. Each waits until those before it have nothing more to do. */
export const FINISHERS: readonly Transform[] = [
  dropFutureAnnotations,
  spelling,
  imports,
  noqaKept,
  guardMarks,
  lineLength,
  staleExcuses,
];

export const FOLLOW_UPS = FINISHERS.filter(({ stage }) => stage === "follow-up");
