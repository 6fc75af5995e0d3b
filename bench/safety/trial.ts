import { readFileSync } from "node:fs";
import { join } from "node:path";
import { output, run } from "../support/command.ts";
import { changedFiles, listFiles, replaceTree, writeFile, writeLines } from "../support/files.ts";
import type { Product } from "../support/product.ts";
import { executable } from "../support/workshop.ts";
import { type MigrationMode, migrationOf } from "./migrations.ts";
import { describeByCause, findHeldBack, findMoves, type HeldBack, type Move } from "./moves.ts";
import { compareOwnChecks, RUFF_CHECKS } from "./own-checks.ts";
import { findRegressions } from "./regressions.ts";
import type { BaselineResult, MigrationResult } from "./results.ts";
import { countRuffReports } from "./ruff-findings.ts";
import type { Site } from "./site.ts";
import { countOutcomes, describeFailures, runSuite } from "./suite.ts";
import { countBaselineErrors, countNewErrors } from "./type-errors.ts";

export interface Checks {
  tests: boolean;
  types: boolean;
}

/** Measures one project's modes. Each leaves its evidence in a folder of the mode's name. */
export class Trial {
  constructor(
    private readonly site: Site,
    private readonly product: Product,
    private readonly peers: string,
    private readonly checks: Checks,
  ) {}

  async baseline(): Promise<BaselineResult> {
    const { site, peers, checks } = this;
    const modules = listFiles(site.original).filter((path) => path.endsWith(".py"));
    const guarded = modules.filter((path) => readFileSync(join(site.original, path)).includes("TYPE_CHECKING"));
    return {
      pythonFiles: modules.length,
      filesWithGuards: guarded.length,
      ruffReports: await countRuffReports(peers, site.original),
      tests: checks.tests ? await this.baselineTests() : undefined,
      typeErrors: checks.types ? await countBaselineErrors(site, peers) : undefined,
    };
  }

  async migrate(mode: MigrationMode): Promise<MigrationResult> {
    const { site, peers, checks } = this;
    const { command, planOptions } = migrationOf(mode, this.product, peers, site.venv);
    const folder = join(site.folder, mode);
    const tree = join(folder, "tree");

    replaceTree(site.original, site.liveTree);
    const first = await run(command, { cwd: site.liveTree });
    writeFile(join(folder, "output.txt"), first.stdout + first.stderr);
    replaceTree(site.liveTree, tree);
    const changed = changedFiles(site.original, tree);
    // Exit code 2 is also how hintshift names a file that is broken on purpose, and then it still migrates the rest.
    if (first.exitCode !== 0 && (first.exitCode !== 2 || changed.length === 0)) {
      throw new Error(`the migration ended with ${first.exitCode}:\n${first.stderr.slice(-2000)}`);
    }
    await saveDiff(site.original, tree, join(folder, "migration.diff"));

    await output(command, { cwd: site.liveTree }, [0, first.exitCode]);
    const changedAgain = changedFiles(tree, site.liveTree);
    if (changedAgain.length > 0) await saveDiff(tree, site.liveTree, join(folder, "second-run.diff"));

    const { moves, unparsable } = await findMoves(executable(site.venv, "python"), site.original, tree, changed);
    if (unparsable.length > 0) writeLines(join(folder, "unparsable.txt"), unparsable);
    return {
      exitCode: first.exitCode,
      changedFiles: changed.length,
      unparsableFiles: unparsable.length,
      changedBySecondRun: changedAgain.length,
      moves,
      heldBack: planOptions && (await this.heldBack(mode, moves)),
      ownChecks: await compareOwnChecks(
        site.project.ownChecks ?? RUFF_CHECKS,
        peers,
        { original: site.original, tree },
        folder,
      ),
      tests: checks.tests ? await findRegressions(site, tree, folder) : undefined,
      newTypeErrors: checks.types ? await countNewErrors(site, peers, tree, folder) : undefined,
    };
  }

  private async baselineTests(): Promise<BaselineResult["tests"]> {
    const suite = await runSuite(this.site, this.site.original);
    writeLines(join(this.site.folder, "baseline", "failures.txt"), describeFailures(suite));
    return { ...countOutcomes(suite), collectionErrors: suite.collectionErrors.length, seconds: suite.seconds };
  }

  private async heldBack(mode: MigrationMode, moves: Move[]): Promise<HeldBack[]> {
    const { site, product, peers } = this;
    replaceTree(site.original, site.liveTree);
    const { kept } = await product.plan(site.liveTree, migrationOf(mode, product, peers, site.venv).planOptions ?? {});

    // Ruff takes under a second, so its moves are found afresh and this mode needs no other to have run.
    await output(migrationOf("ruff", product, peers, site.venv).command, { cwd: site.liveTree });
    const changed = changedFiles(site.original, site.liveTree);
    const ruff = await findMoves(executable(site.venv, "python"), site.original, site.liveTree, changed);

    const heldBack = findHeldBack(ruff.moves, moves, kept);
    writeLines(join(site.folder, mode, "kept.tsv"), describeByCause(kept));
    writeLines(join(site.folder, mode, "held-back.tsv"), describeByCause(heldBack));
    return heldBack;
  }
}

async function saveDiff(before: string, after: string, file: string): Promise<void> {
  writeFile(file, await output(["diff", "-ruN", "-x", ".hintshift", before, after], {}, [0, 1]));
}
