import { type Cell, errorSection, section, table } from "../support/markdown.ts";
import type { Claim } from "./claims.ts";
import type { FindingCounts } from "./findings.ts";
import { type HeldBack, missingMoves } from "./moves.ts";
import type { Project } from "./projects/project.ts";
import { countBroken, type Regressions } from "./regressions.ts";
import { leavesWorking, type Measured, type ProjectResult } from "./results.ts";

type Row = Measured & { project: Project };

const NOT_RUN = "not run";

export function safetyTables(results: ProjectResult[]): string {
  const rows = results.flatMap(({ project, measured }) => (measured ? [{ project, ...measured }] : []));
  const errors = results.flatMap(({ project, error }) => (error ? [`${project.name}: ${error}`] : []));
  const builds = new Set(results.map(({ build }) => build)).size;
  return [
    ...(builds > 1 ? [`These rows are from ${builds} different builds of hintshift.`] : []),
    ...[testsSection, movesSection, holdsSection, guardsSection, checksSection].map((write) => write(rows)),
    ...errorSection(errors),
  ].join("\n\n");
}

function testsSection(rows: Row[]): string {
  const header = ["project", "suite", "tests that pass", "hintshift breaks", "ruff breaks"];
  const body = rows.map(({ project, passingTests, ours, ruff }) => {
    const absent = project.testPaths.length > 0 ? NOT_RUN : "no suite";
    const broken = (tests: Regressions | undefined): Cell => (tests ? countBroken(tests) : absent);
    const name = `${project.name} ${project.version}`;
    return [name, describeSuite(project), passingTests ?? absent, broken(ours.tests), broken(ruff.tests)];
  });
  const tested = rows.filter(({ ours }) => ours.tests);
  const harmed = (tool: "ours" | "ruff"): number => tested.filter((row) => leavesWorking(row[tool]) === false).length;
  const failedFiles = sum(rows.map(({ ours }) => ours.failedFiles));
  const changedAgain = sum(rows.map(({ ours }) => ours.changedBySecondRun));
  return section(
    "Tests",
    table(header, withTotals(body)),
    `Of the ${tested.length} projects with a suite, hintshift breaks a test or a module in ${harmed("ours")}, and ruff in ${harmed("ruff")}.\n` +
      `hintshift fails on ${failedFiles} files that Python reads, and a second run changes ${changedAgain}.`,
  );
}

function describeSuite({ testPaths, cutDown }: Project): string {
  if (cutDown) return `1 in ${cutDown.oneIn}${cutDown.paths ? ", some folders" : ""}`;
  return testPaths.length > 0 ? "whole" : "none";
}

function sharedMoves({ ruff, ours }: Row): number {
  return ruff.moves.length - ours.heldBack.length;
}

function movesSection(rows: Row[]): string {
  const header = ["project", "works after ruff", "ruff", "hintshift", "both", "share", "main holds"];
  const body = rows.map((row) => {
    const { project, ruff, ours } = row;
    const works = leavesWorking(ruff);
    const holds = countCauses(ours.heldBack).map(([cause, count]) => `${cause} ${count}`);
    return [
      ...[project.name, works === undefined ? "untested" : works ? "yes" : "no"],
      ...[ruff.moves.length, ours.moves.length, sharedMoves(row), share(sharedMoves(row), ruff.moves.length, 0)],
      holds.slice(0, 2).join(", ") || "none",
    ];
  });
  const fair = rows.filter(({ ruff }) => leavesWorking(ruff));
  const [shared, total] = [sum(fair.map(sharedMoves)), sum(fair.map(({ ruff }) => ruff.moves.length))];
  return section(
    "Moves",
    table(header, withTotals(body)),
    `In the ${fair.length} projects that ruff leaves working, it makes ${total.toLocaleString("en-US")} moves, and hintshift makes ` +
      `${shared.toLocaleString("en-US")} of them (**${share(shared, total, 1)}**).`,
  );
}

function holdsSection(rows: Row[]): string {
  const groups = [true, false, undefined].map((works) =>
    rows.filter(({ ruff }) => leavesWorking(ruff) === works).flatMap(({ ours }) => ours.heldBack),
  );
  const body = countCauses(groups.flat()).map(([cause]) => [
    `\`${cause}\``,
    ...groups.map((holds) => holds.filter((hold) => hold.cause === cause).length),
  ]);
  const header = ["cause", "works after ruff", "broken by ruff", "untested"];
  return section("Ruff's moves that hintshift holds back", table(header, withTotals(body)));
}

function guardsSection(rows: Row[]): string {
  const body = rows.flatMap(({ project, guardedByAuthors: answer, ours, ruff }) => {
    if (answer === undefined) return [];
    const again = [ours, ruff].map(({ moves }) => answer.length - missingMoves(answer, moves).length);
    return [[project.name, answer.length, ...again]];
  });
  const header = ["project", "taken out of guards", "hintshift guards again", "ruff guards again"];
  return section("Beside the authors' own guards", table(header, withTotals(body)));
}

function checksSection(rows: Row[]): string {
  const header = ["project", "modules", "lost", "repairs", "alarms", "linter and formatter", "type checker"];
  const body = rows.map(({ project, ours: { imports, claims, ownChecks, typeErrors } }) => [
    ...[project.name, `${imports.required} + ${imports.optional}`, imports.lost],
    ...[describeClaims(claims, "repair"), describeClaims(claims, "alarm")],
    ...[describeFindings(ownChecks), describeFindings(typeErrors)],
  ]);
  return section("Imports, repairs and the projects' own checks", table(header, body));
}

function describeClaims(claims: Claim[], kind: Claim["kind"]): Cell {
  const ofKind = claims.filter((claim) => claim.kind === kind);
  return ofKind.length === 0 ? 0 : `${ofKind.length}, ${ofKind.filter(({ proof }) => proof).length} proved`;
}

function describeFindings(counts: FindingCounts | undefined): string {
  if (counts === undefined) return NOT_RUN;
  const tools = new Set(Object.keys(counts).map((check) => check.split(" ")[0]));
  return tools.size === 0 ? "none configured" : `${sum(Object.values(counts))} (${[...tools].join(", ")})`;
}

/** The commonest first. */
function countCauses(holds: HeldBack[]): [cause: string, count: number][] {
  const counts = new Map<string, number>();
  for (const cause of holds.map((hold) => hold.cause).sort()) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function share(part: number, whole: number, digits: number): string {
  return whole === 0 ? "no moves" : `${((100 * part) / whole).toFixed(digits)}%`;
}

/** Adds a row with the sum of each column of numbers. */
function withTotals(rows: Cell[][]): Cell[][] {
  const totals = (rows[0] ?? []).map((_, column) => {
    const numbers = rows.map((row) => row[column]).filter((cell) => typeof cell === "number");
    return column === 0 ? "**total**" : numbers.length > 0 ? sum(numbers) : "";
  });
  return rows.length > 0 ? [...rows, totals] : [];
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
