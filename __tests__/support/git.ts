import { mustRun } from "./cli.ts";

const IDENTITY = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];

export const git = (cwd, ...args) => mustRun("git", [...IDENTITY, ...args], { cwd }).trim();

/** Makes the folder a repository if it is none. Returns the commit. */
export function commitAll(cwd) {
  git(cwd, "init", "-q");
  git(cwd, "add", ".");
  git(cwd, "commit", "-q", "-m", "State");
  return git(cwd, "rev-parse", "HEAD");
}
