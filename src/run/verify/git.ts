import { spawnSync } from "node:child_process";

/** The variables that say who commits, or where git and its user's settings are. Any other may name a repository. */
const NAMES_NO_REPOSITORY =
  /^GIT_(AUTHOR_|COMMITTER_|CONFIG_(GLOBAL|SYSTEM|NOSYSTEM)$|EXEC_PATH$|PYTHON_|SSH|SSL_|ASKPASS$|TERMINAL_PROMPT$)/;
const SETTINGS_OF_THIS_CALL = /^GIT_CONFIG_(COUNT|KEY_\d+|VALUE_\d+|PARAMETERS)$/;

function environmentWith(keeps: (name: string) => boolean): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_/i.test(name) || keeps(name)));
}

/** A hook gets `GIT_DIR` and `GIT_INDEX_FILE`, which would lead git from the copy to the user's repository. */
export function environmentForCopy(): NodeJS.ProcessEnv {
  return environmentWith((name) => NAMES_NO_REPOSITORY.test(name));
}

/** Git is missing, or has refused. */
export class GitError extends Error {}

function git(cwd: string, args: string[], env: NodeJS.ProcessEnv, input?: Buffer): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, env, input, maxBuffer: Infinity });
  if (error || status !== 0) throw new GitError(error?.message ?? String(stderr).trim().split("\n")[0]);
  return stdout;
}

/** For commands that only read. The caller's settings stay, since CI gives `safe.directory` that way. */
export function askRepository(workTree: string, ...args: string[]): string {
  const env = environmentWith((name) => NAMES_NO_REPOSITORY.test(name) || SETTINGS_OF_THIS_CALL.test(name));
  return String(git(workTree, args, env)).replace(/\n$/, "");
}

/** Git is told the repository, so that it never looks for one above the copy. */
export function gitInCopy(workTree: string, args: string[], input?: Buffer): Buffer {
  return git(workTree, ["--git-dir=.git", ...args], environmentForCopy(), input);
}
