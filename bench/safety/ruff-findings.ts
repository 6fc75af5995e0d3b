import { relative } from "node:path";
import { output } from "../support/command.ts";
import { RUFF_FUTURE_ANNOTATIONS } from "../support/peers.ts";
import { executable } from "../support/workshop.ts";

/** How many imports ruff says could move. */
export async function countRuffReports(peers: string, tree: string): Promise<number> {
  const args = ["check", "--no-fix", "--select", "TC001,TC002,TC003", ...RUFF_FUTURE_ANNOTATIONS];
  // Syntax errors are reported whatever is selected.
  return (await ruffFindings(peers, tree, args)).filter(({ code }) => code?.startsWith("TC")).length;
}

export async function ruffFindings(
  peers: string,
  tree: string,
  args: string[],
): Promise<{ path: string; code?: string }[]> {
  const flags = ["--no-cache", "--output-format", "json"];
  // Exit code 2 can mean only that one file does not parse. A real failure prints no JSON, and throws below.
  const report = await output([executable(peers, "ruff"), ...args, ...flags], { cwd: tree }, [0, 1, 2]);
  if (!report.startsWith("[")) throw new Error(`ruff ${args.join(" ")} gave no report in ${tree}`);
  const found = JSON.parse(report) as { filename: string; code: string | null }[];
  return found.map(({ filename, code }) => ({ path: relative(tree, filename), code: code ?? undefined }));
}
