import { type Cell, errorSection, NOT_MEASURED, section, table, verdict } from "../support/markdown.ts";
import type { MigrationMode } from "./migrations.ts";
import type { OwnCheck } from "./own-checks.ts";
import { isBroken } from "./regressions.ts";
import type { ProjectResults } from "./results.ts";

type OurMode = Exclude<MigrationMode, "ruff">;

const TARGET_SHARE = 0.9;
const TITLES: Record<MigrationMode, string> = {
  default: "hintshift with its defaults",
  strict: "hintshift `--strict --future always --also unquote-annotations,quote-casts`",
  ruff: "`ruff check --select TC,FA --fix --unsafe-fixes`, future-annotations on",
};

export function safetyTables(results: ProjectResults[]): string {
  const measured = (mode: MigrationMode): boolean => results.some((result) => result[mode]);
  const ourModes = (["default", "strict"] as const).filter(measured);
  const errors = results.flatMap(({ name, errors }) => errors.map((error) => `${name}, ${error}`));
  return [
    baselineSection(results),
    ...[...ourModes, "ruff" as const].filter(measured).map((mode) => migrationSection(results, mode)),
    ownChecksSection(results, [...ourModes, "ruff" as const].filter(measured)),
    ...(ourModes.length > 0 ? [yieldSection(results, ourModes), causesSection(results, ourModes)] : []),
    ...errorSection(errors),
  ].join("\n\n");
}

function baselineSection(results: ProjectResults[]): string {
  const header = ["project", "files", "with TYPE_CHECKING", "pass", "fail", "skip", "need the network"];
  header.push("collection errors", "suite seconds", "mypy errors", "pyright errors");
  const rows = results.map(({ name, version, cutDown, baseline }) => {
    const tests = baseline?.tests;
    return [
      `${name} ${version}${cutDown ? " (cut down)" : ""}`,
      ...[baseline?.pythonFiles, baseline?.filesWithGuards],
      ...[tests?.passed, tests?.failed, tests?.skipped, tests?.network, tests?.collectionErrors],
      tests && Math.round(tests.seconds),
      ...[baseline?.typeErrors?.mypy, baseline?.typeErrors?.pyright],
    ];
  });
  return section(
    "The projects before any migration",
    table(header, withTotals(rows)),
    "Only the tests that pass here are compared. Suites are timed while other projects run beside them.",
    ...results.map(({ name, cutDown }) => (cutDown ? `${name} runs with ${cutDown}.` : "")),
  );
}

function migrationSection(results: ProjectResults[], mode: MigrationMode): string {
  const header = ["project", "files changed", "imports moved", "tests pass", "newly fail", "vanished"];
  header.push("new collection errors", "flaky", "new mypy errors", "new pyright errors");
  header.push("files changed by a second run", "unparsable");
  const rows = results.map(({ name, [mode]: result }) => {
    const tests = result?.tests;
    return [
      result?.exitCode ? `${name} (exit ${result.exitCode})` : name,
      ...[result?.changedFiles, result?.moves.length],
      ...[tests?.passed, tests?.newlyFailing, tests?.vanished, tests?.newCollectionErrors, tests?.flaky],
      ...[result?.newTypeErrors?.mypy, result?.newTypeErrors?.pyright, result?.changedBySecondRun],
      result?.unparsableFiles,
    ];
  });
  const tested = results.flatMap((result) => result[mode]?.tests ?? []);
  const summary = `Tests broken in ${tested.filter(isBroken).length} of the ${tested.length} projects tested.`;
  return section(TITLES[mode], table(header, withTotals(rows)), summary);
}

function ownChecksSection(results: ProjectResults[], modes: MigrationMode[]): string {
  const rows = results.flatMap((result) => {
    const measured = modes.map((mode) => result[mode]?.ownChecks);
    return Object.entries(measured.find(Boolean) ?? {}).map(([check, { before }]) => [
      result.name,
      check,
      before,
      ...measured.flatMap((counts) => [counts?.[check as OwnCheck]?.after, counts?.[check as OwnCheck]?.added]),
    ]);
  });
  const header = ["project", "check", "before", ...modes.flatMap((mode) => [`after ${mode}`, "of them new"])];
  return section(
    "Each project's own linter and formatter",
    rows.length > 0 ? table(header, withTotals(rows)) : "None.",
    "Findings, or for a formatter or sorter the files that it would change. The settings are the project's. The tools' versions are the benchmark's, so a check may not start at zero.",
  );
}

function ruffLeavesWorking({ ruff }: ProjectResults): boolean | undefined {
  return ruff?.tests && !isBroken(ruff.tests);
}

function yieldSection(results: ProjectResults[], modes: OurMode[]): string {
  const header = ["project", "works after ruff", "ruff reports (TC001–3)", "ruff moves"];
  header.push(...modes.flatMap((mode) => [`${mode} moves`, "of them ruff's"]));
  const rows = results.map((result) => {
    const works = ruffLeavesWorking(result);
    return [
      result.name,
      works === undefined ? undefined : works ? "yes" : "no",
      ...[result.baseline?.ruffReports, result.ruff?.moves.length],
      ...modes.flatMap((mode) => [result[mode]?.moves.length, sharedMoves(result, mode)]),
    ];
  });
  return section("Imports moved", table(header, withTotals(rows)), ...modes.map((mode) => shareLine(results, mode)));
}

function sharedMoves({ ruff, ...result }: ProjectResults, mode: OurMode): number | undefined {
  const heldBack = result[mode]?.heldBack;
  return ruff && heldBack && ruff.moves.length - heldBack.length;
}

function shareLine(results: ProjectResults[], mode: OurMode): string {
  const comparable = results.filter((result) => ruffLeavesWorking(result) && result[mode]);
  const total = sum(comparable.map(({ ruff }) => ruff?.moves.length ?? 0));
  if (total === 0) return "";
  const shared = sum(comparable.map((result) => sharedMoves(result, mode) ?? 0));
  return (
    `In the ${comparable.length} projects that ruff leaves working, ${mode} mode makes ${shared} of ruff's ${total} ` +
    `moves: ${((100 * shared) / total).toFixed(1)}%. Target ${100 * TARGET_SHARE}%: ` +
    `${verdict(shared / total >= TARGET_SHARE)}.`
  );
}

function causesSection(results: ProjectResults[], modes: OurMode[]): string {
  const groups = [
    { label: "where ruff works", projects: results.filter(ruffLeavesWorking) },
    { label: "elsewhere", projects: results.filter((result) => !ruffLeavesWorking(result)) },
  ];
  const columns = groups.flatMap(({ label, projects }) =>
    modes.map((mode) => ({
      title: `${mode}, ${label}`,
      causes: projects.flatMap((result) => result[mode]?.heldBack ?? []).map(({ cause }) => cause),
    })),
  );
  const rows = [...new Set(columns.flatMap(({ causes }) => causes))]
    .map((cause) => ({ cause, counts: columns.map(({ causes }) => causes.filter((other) => other === cause).length) }))
    .sort((a, b) => (b.counts[0] ?? 0) - (a.counts[0] ?? 0) || sum(b.counts) - sum(a.counts))
    .map(({ cause, counts }) => [cause, ...counts]);
  const header = ["cause", ...columns.map(({ title }) => title)];
  return section("Ruff's moves that hintshift holds back", rows.length > 0 ? table(header, withTotals(rows)) : "None.");
}

/** Adds a row with the sum of each column of numbers, and marks the cells that were not measured. */
function withTotals(rows: (Cell | undefined)[][]): Cell[][] {
  const totals = (rows[0] ?? []).map((_, column) => {
    const numbers = rows.map((row) => row[column]).filter((cell) => typeof cell === "number");
    return column === 0 ? "**total**" : numbers.length > 0 ? sum(numbers) : "";
  });
  return [...rows.map((row) => row.map((cell) => cell ?? NOT_MEASURED)), totals];
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
