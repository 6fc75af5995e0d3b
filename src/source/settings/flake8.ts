import type { Flake8 } from "../model.ts";
import { type OrderSettings, readOrderSettings } from "./import-plugins.ts";
import { DEFAULT_EXEMPT_MODULES, type LinterSettings, modulesIn, type PerFileIgnore } from "./peer.ts";
import type { RuleSelection } from "./rules.ts";
import type { Table } from "./table.ts";

export interface Flake8Settings extends LinterSettings {
  selection: RuleSelection;
  /** The section shows that flake8-type-checking is installed. */
  showsPlugin: boolean;
  order: OrderSettings;
  view: Omit<Flake8, "codes">;
}

const FRAMEWORKS = ["pydantic", "fastapi", "fastapi-dependency-support", "cattrs"];
const QUOTES = new Map<string, '"' | "'">([
  ["double", '"'],
  ["single", "'"],
]);

export const NO_FLAKE8: Flake8 = {
  tool: "flake8",
  codes: [],
  maxLineLength: 79,
  strict: false,
  exemptModules: ["typing"],
  firstParty: [],
  frameworks: [],
  plainBases: [],
  defersByDefault: false,
};

/** `table` is a `[flake8]` section, or the `[tool.flake8]` that a plugin reads for it. */
export function readFlake8(table: Table): Flake8Settings {
  const exempt = listAt(table, "type-checking-exempt-modules");
  const lists = (...keys: string[]): string[] => keys.flatMap((key) => listAt(table, key) ?? []);
  const selection: RuleSelection = {
    select: listAt(table, "select"),
    extend: lists("extend-select", "enable-extensions"),
    ignore: lists("ignore", "extend-ignore"),
  };
  const selected = [...(selection.select ?? []), ...selection.extend];
  const ignores = perFileIgnores(table);
  const named = [...selected, ...selection.ignore, ...ignores.flatMap(({ codes }) => codes)];
  const strict = table.boolean("type-checking-strict");
  const defersByDefault = table.boolean("type-checking-py314plus") ?? false;
  // The plugin's users choose between TC1, the future import, and TC2, quotes.
  const selects = (range: string): boolean => selected.some((code) => code.startsWith(range));
  return {
    target: defersByDefault ? 14 : undefined,
    strategy: selects("TC2") && !selects("TC1") ? "quote" : undefined,
    future: table.boolean("type-checking-force-future-annotation") ? "always" : undefined,
    strict,
    // Unlike ruff's, this list adds to what the plugin exempts anyway.
    exemptModules: exempt && [...new Set([...DEFAULT_EXEMPT_MODULES, ...exempt])],
    baseModel: [],
    runtimeDecorator: [],
    excludes: [{ base: table.folder, globs: lists("exclude", "extend-exclude") }],
    ignores,
    sourceRoots: undefined,
    style: { quote: QUOTES.get(table.string("inline-quotes") ?? "") },
    selection,
    showsPlugin:
      named.some((code) => /^TC\d*$/.test(code)) ||
      Object.keys(table.values).some((key) => key.startsWith("type-checking-")),
    order: readOrderSettings(table, (key) => listAt(table, key)),
    view: {
      tool: "flake8",
      maxLineLength: table.integer("max-line-length") ?? NO_FLAKE8.maxLineLength,
      strict: strict ?? false,
      exemptModules: [...NO_FLAKE8.exemptModules, ...(exempt ?? [])],
      firstParty: modulesIn({ base: table.folder, globs: ["."] }),
      frameworks: FRAMEWORKS.filter((name) => table.boolean(`type-checking-${name}-enabled`)),
      plainBases: lists("type-checking-pydantic-enabled-baseclass-passlist"),
      defersByDefault,
    },
  };
}

/** flake8 splits a string at commas in TOML too. */
function listAt(table: Table, key: string): string[] | undefined {
  return table.list(key)?.flatMap((item) => item.split(/[\s,]+/).filter(Boolean));
}

/** `a.py, b/*.py: TC001, TC002 c.py: TC`, on one line or many. */
function perFileIgnores(table: Table): PerFileIgnore[] {
  const tokens = listAt(table, "per-file-ignores")?.flatMap((item) => item.match(/:|[^:]+/g) ?? []) ?? [];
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
