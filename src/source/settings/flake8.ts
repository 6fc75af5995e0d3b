import { DEFAULT_EXEMPT_MODULES, type LinterSettings, type PerFileIgnore } from "./peer.ts";
import type { Table } from "./table.ts";

/** `table` is a `[flake8]` section. */
export function readFlake8(table: Table): LinterSettings {
  const exempt = table.list("type-checking-exempt-modules");
  const selected = ["select", "extend-select", "enable-extensions"].flatMap((key) => table.list(key) ?? []);
  // The plugin's users choose between TC1, the future import, and TC2, quotes.
  const selects = (range: string): boolean => selected.some((code) => code.startsWith(range));
  return {
    target: table.boolean("type-checking-py314plus") ? 14 : undefined,
    strategy: selects("TC2") && !selects("TC1") ? "quote" : undefined,
    future: table.boolean("type-checking-force-future-annotation") ? "always" : undefined,
    strict: table.boolean("type-checking-strict"),
    // Unlike ruff's, this list adds to what the plugin exempts anyway.
    exemptModules: exempt && [...new Set([...DEFAULT_EXEMPT_MODULES, ...exempt])],
    baseModel: [],
    runtimeDecorator: [],
    excludes: [{ base: table.folder, globs: ["exclude", "extend-exclude"].flatMap((key) => table.list(key) ?? []) }],
    ignores: perFileIgnores(table),
    sourceRoots: undefined,
    style: {},
  };
}

/** `a.py, b/*.py: TC001, TC002 c.py: TC`, on one line or many. */
function perFileIgnores(table: Table): PerFileIgnore[] {
  const tokens = table.list("per-file-ignores")?.flatMap((item) => item.match(/:|[^:]+/g) ?? []) ?? [];
  const ignores: PerFileIgnore[] = [];
  let globs: string[] = [];
  for (const token of tokens) {
    const last = ignores.at(-1);
    if (token === ":") {
      ignores.push({ base: table.folder, globs, negated: false, codes: [] });
      globs = [];
    } else if (last && globs.length === 0 && /^[A-Z]+\d*$/.test(token)) last.codes.push(token);
    else globs.push(token);
  }
  if (globs.length > 0) return table.reject("per-file-ignores", "lines such as tests/*.py: TC001,TC002") ?? [];
  return ignores;
}
