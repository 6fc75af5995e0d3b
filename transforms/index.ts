import { emptyGuards } from "./empty-guards.ts";
import { futureAnnotations } from "./future-annotations.ts";
import { mergeGuards } from "./merge-guards.ts";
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
  typeCheckingImports,
  futureAnnotations,
  emptyGuards,
  mergeGuards,
  unquoteAliases,
  unquoteAnnotations,
  optionalDefaults,
];
