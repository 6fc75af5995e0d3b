import { type Cell, errorSection, NOT_MEASURED, seconds, section, table, times, verdict } from "../support/markdown.ts";
import type { Race, Timing } from "../support/stopwatch.ts";
import type { SpeedCase } from "./cases.ts";

export interface SpeedResult extends Race, Pick<SpeedCase, "name" | "kind"> {
  files: number;
  lines: number;
}

/** One contender's time over another's, and the bound that it should keep. */
interface Ratio {
  of: string;
  to: string;
  atLeast?: number;
  atMost?: number;
}

interface Layout {
  title: string;
  note: string;
  ratios: Ratio[];
  /** A contender whose runs differ in kind, so that each time is given. */
  spread?: string;
}

const LAYOUTS: Record<SpeedCase["kind"], Layout> = {
  cold: {
    title: "Cold",
    note:
      "`hintshift --no-cache` prints the whole diff; the linters only list findings. `parse only` is web-tree-sitter " +
      "on every core. flake8 runs its built-in checks even with `--select TC`. `ruff` is `ruff check --no-cache` " +
      "with its default rules. Lifeguard reads only the files that have an importable name, and what they import.",
    ratios: [
      { of: "hintshift", to: "parse only", atMost: 2 },
      { of: "flake8", to: "hintshift", atLeast: 5 },
      { of: "hintshift", to: "Lifeguard" },
      { of: "hintshift", to: "ruff" },
    ],
  },
  "bump-pydantic": {
    title: "Optional fields' defaults (BP001)",
    note: "Evenly spaced files of the django, sphinx and sqlalchemy packages, and one model. Both print a diff.",
    ratios: [{ of: "bump-pydantic", to: "hintshift", atLeast: 20 }],
  },
  warm: {
    title: "Warm, after one file changed",
    note: "`hintshift --check` on the million-line tree, not yet migrated, beside `ruff check --no-cache`.",
    ratios: [
      { of: "comment added", to: "cold", atMost: 0.1 },
      { of: "comment added", to: "ruff", atMost: 1 },
      { of: "statement added", to: "cold", atMost: 0.1 },
      { of: "statement added", to: "ruff", atMost: 1 },
      { of: "function added", to: "cold", atMost: 0.1 },
      { of: "function added", to: "ruff", atMost: 1 },
    ],
  },
  "one-file": {
    title: "One file of a project",
    note: "`hintshift --check FILE` on a file that has just changed, in a tree of sphinx and pytest.",
    ratios: [
      { of: "unchanged", to: "node", atMost: 12 },
      { of: "comment added", to: "node", atMost: 12 },
      { of: "statement added", to: "node", atMost: 12 },
      { of: "function added", to: "node", atMost: 12 },
    ],
  },
  "real-edits": {
    title: "Real edits",
    note:
      "The same after edits to one function that the last releases of sphinx and pytest made. A `hook` case is one " +
      "project, migrated; `real-edits` is both in one tree, as published.",
    ratios: [{ of: "edited", to: "node", atMost: 12 }],
    spread: "edited",
  },
  help: {
    title: "Start-up",
    note: "`hintshift --help` beside a Node that does nothing.",
    ratios: [{ of: "hintshift", to: "node", atMost: 2 }],
  },
};

export function speedTables(results: SpeedResult[]): string {
  const kinds = [...new Set(results.map(({ kind }) => kind))];
  return [
    "Times are medians of whole processes, with the number of runs in brackets. The dependencies are installed.",
    ...kinds.map((kind) =>
      kindSection(
        LAYOUTS[kind],
        results.filter((result) => result.kind === kind),
      ),
    ),
    ...errorSection(results.flatMap(({ errors }) => errors)),
  ].join("\n\n");
}

function kindSection({ title, note, ratios, spread }: Layout, results: SpeedResult[]): string {
  const names = [...new Set(results.flatMap(({ timings }) => Object.keys(timings)))];
  const shown = ratios.filter(({ of, to }) => names.includes(of) && names.includes(to));
  const header = ["case", "files", "lines", ...names, ...shown.map(ratioTitle)];
  const rows = results.map(({ name, files, lines, timings }) => {
    const row: Cell[] = [name, files, lines, ...names.map((contender) => timeCell(timings[contender]))];
    row.push(...shown.map((ratio) => ratioCell(ratio, timings)));
    return row;
  });
  const spreads = results.flatMap(({ name, timings }) => {
    const samples = timings[spread ?? ""]?.samples.toSorted((a, b) => a - b);
    return samples === undefined ? [] : `Each time of ${name}: ${samples.map(seconds).join(", ")}.`;
  });
  return section(title, table(header, rows), [note, ...spreads].join(" "));
}

function timeCell(timing: Timing | undefined): string {
  if (!timing) return NOT_MEASURED;
  return `${timing.capped ? "stopped at " : ""}${seconds(timing.seconds)} (${timing.samples.length})`;
}

function ratioTitle({ of, to, atLeast, atMost }: Ratio): string {
  const target = atLeast ? ` (target ≥ ${atLeast})` : atMost ? ` (target ≤ ${atMost})` : "";
  return `${of} ÷ ${to}${target}`;
}

function ratioCell({ of, to, atLeast, atMost }: Ratio, timings: Race["timings"]): string {
  const [numerator, denominator] = [timings[of], timings[to]];
  if (!numerator || !denominator) return NOT_MEASURED;
  const ratio = numerator.seconds / denominator.seconds;
  const text = `${numerator.capped ? "over " : ""}${times(ratio)}`;
  if (atLeast) return `${text}, ${numerator.capped && ratio < atLeast ? "undecided" : verdict(ratio >= atLeast)}`;
  return atMost ? `${text}, ${verdict(ratio <= atMost)}` : text;
}
