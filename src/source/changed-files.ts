import { spawnSync } from "node:child_process";
import { causeOf } from "./disk.ts";
import { UsageError } from "./errors.ts";
import type { Comparison } from "./model.ts";

const DIFFERING = ["diff", "--name-only", "-z", "--relative", "--no-renames", "--no-ext-diff", "--ignore-submodules"];

/** The project paths that git names for the comparison. Undefined when none is asked for. Throws UsageError. */
export function changedFiles(root: string, { since, staged }: Comparison): Set<string> | undefined {
  if (since === undefined && !staged) return undefined;
  if (since !== undefined && staged) throw new UsageError("give either --since or --staged");
  const flag = since === undefined ? "--staged" : `--since ${since}`;
  const git = (args: string[], failure?: string): string => {
    // The environment stays as it is: in a hook, GIT_INDEX_FILE names what is being committed.
    const { error, status, stdout, stderr } = spawnSync("git", ["-c", "core.fsmonitor=false", ...args], {
      cwd: root,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (error) throw new UsageError(`${flag}: cannot run git: ${causeOf(error)}`);
    if (status !== 0) throw new UsageError(`${flag}: ${failure ?? `in ${root}, git says: ${stderr.trim()}`}`);
    return stdout;
  };
  const paths = (args: string[]): string[] => git(args).split("\0").slice(0, -1);

  // Outside a repository, `git diff` would answer with its usage.
  git(["rev-parse", "--git-dir"]);
  if (since === undefined) return new Set(paths([...DIFFERING, "--cached"]));
  const name = since.replace(/\.\.\.(HEAD)?$/, "");
  const named = git(
    ["rev-parse", "--verify", "--end-of-options", `${name}^{commit}`],
    `git knows no commit "${name}" in ${root}. A shallow clone may have to fetch it first`,
  ).trim();
  const unrelated = `"${name}" and HEAD have no commit in common. A shallow clone may have to fetch more`;
  const commit = name === since ? named : git(["merge-base", named, "HEAD"], unrelated).trim();
  return new Set([
    ...paths([...DIFFERING, commit, "--"]),
    ...paths(["ls-files", "-z", "--others", "--exclude-standard"]),
  ]);
}
