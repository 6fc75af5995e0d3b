import { join } from "node:path";
import { findRegressions, isBroken, type Regressions } from "../safety/regressions.ts";
import { type Site, withSite } from "../safety/site.ts";
import { countOutcomes, runSuite } from "../safety/suite.ts";
import { type Command, output, run } from "../support/command.ts";
import { changedFiles, remove, replaceTree, writeFile } from "../support/files.ts";
import { log } from "../support/log.ts";
import { type Cell, errorSection, NOT_MEASURED, section, table } from "../support/markdown.ts";
import { type Bench, describeError, type PartReport, select } from "../support/part.ts";
import { executable } from "../support/workshop.ts";
import { LAZY_PROJECTS, type LazyProject } from "./projects.ts";

const MODES = ["hintshift", "flake8-lazy", "all"] as const;
type Mode = (typeof MODES)[number];

/** The modules loaded by the bare import, and once its first name is taken. */
type Counts = [imported: number, used: number];

interface Measured {
  /** Undefined when the import fails. */
  modules: Counts | undefined;
  tests: Regressions | undefined;
  changedBySecondRun: number;
}

interface Row extends Record<Mode, Measured> {
  project: LazyProject;
  untouched: { modules: Counts; passed: number | undefined };
}

const COUNT_MODULES = `import sys
module, name = sys.argv[1].split(":")
first = len(sys.modules)
__import__(module)
imported = len(sys.modules) - first
getattr(sys.modules[module], name)
print([imported, len(sys.modules) - first])`;

/** `bench.workshop` has Python 3.15. */
export async function runLazy(bench: Bench, withTests: boolean): Promise<PartReport> {
  const peer = await bench.workshop.environment("flake8-lazy");
  const rows: Row[] = [];
  const errors: string[] = [];
  for (const project of select(LAZY_PROJECTS, bench.only)) {
    const tested = withTests && project.testPaths.length > 0;
    await withSite(bench.workshop, project, (site) => measure(bench, site, project, peer, tested)).then(
      (row) => rows.push(row),
      (error: unknown) => errors.push(`${project.name}: ${describeError(error)}`),
    );
  }
  for (const error of errors) log(error);
  const sound = errors.length === 0 && rows.every(({ hintshift }) => works(hintshift) && !hintshift.changedBySecondRun);
  return { markdown: [tableOf(rows), ...errorSection(errors)].join("\n\n"), data: rows, sound };
}

async function measure(bench: Bench, site: Site, project: LazyProject, peer: string, tested: boolean): Promise<Row> {
  const commands: Record<Mode, Command | undefined> = {
    hintshift: bench.product.command(
      ...["--write", "--strategy", "lazy", "--also", "lazy-imports", "--python", site.venv, project.folder],
    ),
    "flake8-lazy": [executable(peer, "flake8-lazy"), "--apply=list", project.folder],
    all: undefined,
  };
  const measureMode = async (mode: Mode): Promise<Measured> => {
    const folder = join(site.folder, mode);
    const tree = join(folder, "tree");
    const command = commands[mode];
    remove(folder);
    replaceTree(site.original, site.liveTree);
    if (command) await output(command, { cwd: site.liveTree }, mode === "hintshift" ? [0] : [0, 1]);
    replaceTree(site.liveTree, tree);
    writeFile(join(folder, "migration.diff"), await output(["diff", "-ru", site.original, tree], {}, [0, 1]));
    if (command && mode === "hintshift") await output(command, { cwd: site.liveTree });
    const changedBySecondRun = changedFiles(tree, site.liveTree).length;
    const modules = await countModules(site, tree, project.entry, mode === "all" ? ["-X", "lazy_imports=all"] : []);
    const pytestArgs = [...(project.pytestArgs ?? []), "-p", "all_lazy"];
    const running = mode === "all" ? { ...site, project: { ...project, pytestArgs } } : site;
    const tests = tested ? await findRegressions(site, tree, folder, running) : undefined;
    log(`${project.name}: ${mode} done`);
    return { modules, tests, changedBySecondRun };
  };
  const modules = await countModules(site, site.original, project.entry, []);
  if (modules === undefined) throw new Error(`${project.entry} cannot be imported`);
  const passed = tested ? countOutcomes(await runSuite(site, site.original)).passed : undefined;
  return {
    project,
    untouched: { modules, passed },
    hintshift: await measureMode("hintshift"),
    "flake8-lazy": await measureMode("flake8-lazy"),
    all: await measureMode("all"),
  };
}

async function countModules(site: Site, tree: string, entry: string, flags: string[]): Promise<Counts | undefined> {
  replaceTree(tree, site.liveTree);
  const command: Command = [executable(site.venv, "python"), ...flags, "-P", "-c", COUNT_MODULES, entry];
  const { exitCode, stdout } = await run(command, { cwd: site.liveTree, env: site.env });
  return exitCode === 0 ? (JSON.parse(stdout) as Counts) : undefined;
}

function works({ modules, tests }: Measured): boolean {
  return modules !== undefined && (tests === undefined || !isBroken(tests));
}

function tableOf(rows: Row[]): string {
  const cells = ({ modules, tests }: Measured): Cell[] => [
    modules?.join(" / ") ?? "fails",
    tests === undefined ? NOT_MEASURED : tests.newlyFailing + tests.vanished,
  ];
  const body = rows.map((row): Cell[] => [
    `${row.project.name} ${row.project.version}`,
    `\`${row.project.entry}\``,
    row.untouched.passed ?? NOT_MEASURED,
    row.untouched.modules.join(" / "),
    ...MODES.flatMap((mode) => cells(row[mode])),
  ]);
  const header = ["project", "start", "tests that pass", "untouched", ...MODES.flatMap((mode) => [mode, "broken"])];
  const fair = rows.filter((row) => works(row["flake8-lazy"]) && row.untouched.passed !== undefined);
  const shareAt = (moment: 0 | 1): string => {
    const saving = (mode: Mode): number =>
      fair.reduce(
        (sum, row) => sum + row.untouched.modules[moment] - (row[mode].modules ?? row.untouched.modules)[moment],
        0,
      );
    const [ours, theirs] = [saving("hintshift"), saving("flake8-lazy")];
    return `${ours} of its ${theirs} modules (${((100 * ours) / theirs).toFixed(1)}%)`;
  };
  const total = `In the ${fair.length} projects whose tests pass after flake8-lazy, hintshift saves ${shareAt(0)} at the bare import, and ${shareAt(1)} once the name is taken.`;
  return section("Lazy imports", table(header, body), fair.length > 0 ? total : "");
}
