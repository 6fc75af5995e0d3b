import { join } from "node:path";
import { output } from "../support/command.ts";
import { changedFiles, remove, writeJson, writeLines } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import type { Product } from "../support/product.ts";
import { executable } from "../support/workshop.ts";
import { type Claim, checkClaims } from "./claims.ts";
import { type Migration, migrateWithHintshift, migrateWithRuff, type Report, STRICT_FLAGS } from "./migrations.ts";
import { compareImports } from "./module-imports.ts";
import { describeByCause, findHeldBack, findMoves, type Move } from "./moves.ts";
import { compareOwnChecks } from "./own-checks.ts";
import { failingOnlyIn, findRegressions, isBroken, type Regressions } from "./regressions.ts";
import type { Measured, OurResult, RuffResult } from "./results.ts";
import type { Site } from "./site.ts";
import { countOutcomes, describeFailures, runSuite } from "./suite.ts";
import { compareTypeErrors } from "./type-errors.ts";
import { hasMigrated, unguardedTree } from "./unguarding.ts";

export interface TrialOptions {
  tests: boolean;
  types: boolean;
  strict: boolean;
}

export interface Tools {
  product: Product;
  peers: string;
  /** The project's environment without its optional dependencies. */
  requiredOnly: string;
}

/** Measures one project. Each step leaves its evidence in a folder of its own. */
export class Trial {
  /** Its original is the tree that the tools are given. */
  private site: Site;
  private readonly python: string;
  private readonly tested: boolean;

  constructor(
    private readonly published: Site,
    private readonly tools: Tools,
    private readonly options: TrialOptions,
  ) {
    this.site = published;
    this.python = executable(published.venv, "python");
    this.tested = options.tests && published.project.testPaths.length > 0;
  }

  async measure(): Promise<Measured> {
    const baseline = this.emptyFolder("baseline");
    const guardedByAuthors = hasMigrated(this.published.original) ? await this.unguard(baseline) : undefined;
    const suite = this.tested ? await runSuite(this.site, this.site.original) : undefined;
    if (suite) writeLines(join(baseline, "failing-before.txt"), describeFailures(suite));
    const ruff = await this.measureRuff();
    const ours = await this.measureOurs(ruff.moves, guardedByAuthors ?? []);
    return { passingTests: suite && countOutcomes(suite).passed, guardedByAuthors, ruff, ours };
  }

  private async unguard(folder: string): Promise<Move[]> {
    const { published, tools } = this;
    const tree = await unguardedTree(published, tools.peers, tools.requiredOnly);
    const { moves, unparsable } = await findMoves(this.python, tree, published.original);
    writeJson(join(folder, "guarded-by-authors.json"), moves);
    const imports = await compareImports(published, tools.requiredOnly, tree, folder, { together: true });
    const failures = [...unparsable, ...(this.tested ? await failingOnlyIn(published, tree) : [])];
    if (failures.length + imports.lost > 0) {
      writeLines(join(folder, "failures.txt"), failures);
      throw new Error(`it does not work without its guards; see ${folder}, and name the files in keepGuards`);
    }
    this.site = { ...published, original: tree };
    return moves;
  }

  private async measureRuff(): Promise<RuffResult> {
    const { site, tools } = this;
    const folder = this.emptyFolder("ruff");
    const tree = await migrateWithRuff(site, tools.peers, folder);
    const { moves } = await findMoves(this.python, site.original, tree);
    writeJson(join(folder, "moves.json"), moves);
    const tests = await this.regressions(tree, folder);
    const imports = tests && isBroken(tests) ? undefined : await compareImports(site, tools.requiredOnly, tree, folder);
    return { moves, tests, imports };
  }

  private async measureOurs(ruffMoves: Move[], guardedByAuthors: Move[]): Promise<OurResult> {
    const { site, tools, options } = this;
    const folder = this.emptyFolder(options.strict ? "strict" : "default");
    const first = await this.migrate(site.original, "first");
    const { tree, report } = first;
    const second = await this.migrate(tree, "second");
    const { moves, unparsable } = await findMoves(this.python, site.original, tree);
    const failedFiles = [...unparsable, ...(await this.wronglyRefused(report))];
    if (failedFiles.length > 0) writeLines(join(folder, "failed-files.txt"), failedFiles);

    const heldBack = findHeldBack(ruffMoves, moves, report.kept);
    writeLines(join(folder, "held-back.tsv"), describeByCause(heldBack));
    writeLines(
      join(folder, "not-guarded-again.tsv"),
      describeByCause(findHeldBack(guardedByAuthors, moves, report.kept)),
    );
    return {
      moves,
      heldBack,
      failedFiles: failedFiles.length,
      changedBySecondRun: changedFiles(tree, second.tree).length,
      claims: await this.claims(first, folder),
      imports: await compareImports(site, tools.requiredOnly, tree, folder),
      ownChecks: await compareOwnChecks(site, tools.peers, tree, folder),
      tests: await this.regressions(tree, folder),
      typeErrors: options.types ? await compareTypeErrors(site, tools.peers, tree, folder) : undefined,
    };
  }

  /** Repairs and alarms are about the guards that its people wrote, so they are taken from the project as published. */
  private async claims(first: Migration, folder: string): Promise<Claim[]> {
    const { published, site } = this;
    const migration = site === published ? first : await this.migrate(published.original, "published");
    return checkClaims(published, migration, folder);
  }

  /** The errors of a run, but for those about files that are broken on purpose. */
  private async wronglyRefused({ problems }: Report): Promise<string[]> {
    const errors = problems.filter(({ severity }) => severity === "error");
    const input = JSON.stringify(errors.flatMap(({ path }) => path ?? []));
    const script = join(pythonHelpersFolder, "parsable_files.py");
    const parsable = JSON.parse(await output([this.python, script], { cwd: this.site.original, input })) as string[];
    return errors
      .filter(({ path }) => !path || parsable.includes(path))
      .map(({ path, message }) => `${path}: ${message}`);
  }

  private migrate(source: string, run: "first" | "second" | "published"): Promise<Migration> {
    const { site, tools, options } = this;
    const folder = join(site.folder, "runs", options.strict ? `strict-${run}` : run);
    return migrateWithHintshift(site, tools.product, options.strict ? STRICT_FLAGS : [], source, folder);
  }

  private async regressions(tree: string, folder: string): Promise<Regressions | undefined> {
    return this.tested ? findRegressions(this.site, tree, folder) : undefined;
  }

  private emptyFolder(name: string): string {
    const folder = join(this.site.folder, name);
    remove(folder);
    return folder;
  }
}
