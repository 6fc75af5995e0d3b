import { join, relative } from "node:path";
import { output } from "../support/command.ts";
import { writeLines } from "../support/files.ts";
import { RUFF_FUTURE_ANNOTATIONS } from "../support/peers.ts";
import { executable } from "../support/workshop.ts";

/** How many files passed each check before the migration and fail it after. */
export interface StyleDamage {
  importOrder: number;
  format: number;
}

const STYLE_CHECKS: Record<keyof StyleDamage, string[]> = {
  importOrder: ["check", "--no-fix", "--select", "I"],
  format: ["format", "--check"],
};

export async function findStyleDamage(
  peers: string,
  original: string,
  tree: string,
  reportFolder: string,
): Promise<StyleDamage> {
  const count = async (check: keyof StyleDamage, reportName: string): Promise<number> => {
    const before = new Set((await findings(peers, original, STYLE_CHECKS[check])).map(({ path }) => path));
    const after = new Set((await findings(peers, tree, STYLE_CHECKS[check])).map(({ path }) => path));
    const damaged = [...after].filter((path) => !before.has(path));
    if (damaged.length > 0) writeLines(join(reportFolder, reportName), damaged);
    return damaged.length;
  };
  return {
    importOrder: await count("importOrder", "newly-unsorted.txt"),
    format: await count("format", "newly-unformatted.txt"),
  };
}

/** How many imports ruff says could move. */
export async function countRuffReports(peers: string, tree: string): Promise<number> {
  const args = ["check", "--no-fix", "--select", "TC001,TC002,TC003", ...RUFF_FUTURE_ANNOTATIONS];
  // Syntax errors are reported whatever is selected.
  return (await findings(peers, tree, args)).filter(({ code }) => code?.startsWith("TC")).length;
}

async function findings(peers: string, tree: string, args: string[]): Promise<{ path: string; code?: string }[]> {
  const flags = ["--no-cache", "--output-format", "json"];
  // Exit code 2 can mean only that one file does not parse. A real failure prints no JSON, and throws below.
  const report = await output([executable(peers, "ruff"), ...args, ...flags], { cwd: tree }, [0, 1, 2]);
  if (!report.startsWith("[")) throw new Error(`ruff ${args.join(" ")} gave no report in ${tree}`);
  const found = JSON.parse(report) as { filename: string; code: string | null }[];
  return found.map(({ filename, code }) => ({ path: relative(tree, filename), code: code ?? undefined }));
}
