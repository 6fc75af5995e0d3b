import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { commandPath, moduleThatMoves, mustRun, PYPROJECT, read, temporaryFolder, writeTree } from "../support/cli.ts";
import { verified } from "./verify-support.ts";

const FILES = {
  "pyproject.toml": PYPROJECT,
  "a.py": moduleThatMoves("decimal.Decimal"),
  ".gitignore": "__pycache__/\nenv/\nunpacked/\n",
};
const SETTINGS = ["-c", "user.name=t", "-c", "user.email=t@example.invalid", "-c", "protocol.file.allow=always"];
const git = (cwd, ...args) => mustRun("git", [...SETTINGS, ...args], { cwd });
const QUESTIONS = [
  "git diff-index --name-status HEAD",
  "git rev-parse --show-prefix HEAD",
  "git branch --show-current",
  "git describe --tags --dirty",
  "git log --format=%H",
  "git for-each-ref",
  "git ls-files --recurse-submodules",
  "git submodule status",
  "git status --porcelain",
].join(" && ");

function repository(files = FILES, ...flags) {
  const root = writeTree(temporaryFolder(), files);
  git(root, "init", "-q", ...flags);
  git(root, "add", "-A");
  git(root, "commit", "-qm", "first");
  git(root, "tag", "-am", "release", "v1.0");
  git(root, "commit", "-qm", "second", "--allow-empty");
  return root;
}

/** What a command prints in the copy, the first time that it runs. */
const noting = (command, note) => `test -e ${note} || (${command}) > ${note}; python -c 'import a'`;

function printedInCopy(root, command, env = {}) {
  const notes = temporaryFolder();
  const result = verified(root, ["--verify-command", noting(command, join(notes, "note"))], env);
  expect(result).toMatchObject({ code: 0, commandPassed: true, unproven: [] });
  return read(notes, "note");
}

/** With each file's date and number of links, which a borrowed or linked object would change. */
function stateOf(folder) {
  return readdirSync(folder, { recursive: true })
    .map((name) => [name, statSync(join(folder, name))])
    .filter(([, stats]) => stats.isFile())
    .map(([name, { mtimeMs, nlink }]) => [name, mtimeMs, nlink, readFileSync(join(folder, name), "latin1")]);
}

function cloneOf(...flags) {
  const root = temporaryFolder();
  git(root, "clone", "-q", ...flags, ".");
  return root;
}

function worktreeOf(main, root = join(temporaryFolder(), "side")) {
  git(main, "worktree", "add", "-q", "-b", "side", root);
  return root;
}

function withSubmodule() {
  const root = repository();
  git(root, "submodule", "add", "-q", repository(), "vendor");
  git(root, "commit", "-qm", "vendor");
  return root;
}

const LAYOUTS = {
  "staged, edited, untracked and ignored files": () => {
    const root = repository({ ...FILES, "edited.txt": "" });
    writeTree(root, { "staged.txt": "", "edited.txt": "new", "loose.txt": "", "env/pyvenv.cfg": "" });
    symlinkSync("edited.txt", join(root, "link"));
    git(root, "add", "staged.txt", "link");
    return root;
  },
  "packed objects, a split index and a detached HEAD": () => {
    const root = repository();
    git(root, "gc", "-q");
    git(root, "checkout", "-q", "--detach");
    git(root, "update-index", "--split-index");
    return root;
  },
  "SHA-256 objects": () => repository(FILES, "--object-format=sha256"),
  "a clone that borrows its objects": () => cloneOf("--shared", repository()),
  "a shallow clone": () => cloneOf("--depth=1", "--branch=v1.0", `file://${repository()}`),
  "a linked worktree": () => worktreeOf(repository()),
  "a submodule": withSubmodule,
  "a project that is a submodule": () => join(withSubmodule(), "vendor"),
  "a project below the repository's root": () => writeTree(join(repository(), "unpacked", "sample"), FILES),
};

test.each(Object.entries(LAYOUTS))("git answers in the copy as in the project, with %s", (_, make) => {
  const root = make();
  const answers = printedInCopy(root, QUESTIONS);
  expect(answers).toContain("v1.0");
  expect(answers).toBe(mustRun("sh", ["-c", QUESTIONS], { cwd: root }));
});

test("a worktree inside the project has its own HEAD", () => {
  const root = repository();
  worktreeOf(root, join(root, ".side"));
  expect(printedInCopy(root, "cd .side; git branch --show-current; git log --format=%s")).toBe("side\nsecond\nfirst\n");
});

const HAVOC = [
  "echo x > new.txt",
  "git add -A",
  "git hash-object -w a.py",
  `git ${SETTINGS.join(" ")} commit -qm havoc`,
  "git tag -d v1.0",
  "git branch havoc",
  "git config havoc.was here",
  "git reset -q --hard HEAD~2",
  "git worktree prune",
  "git gc -q --prune=now",
  "! git push --mirror",
  'test -z "$(git remote)"',
  "python -c 'import a'",
].join(" && ");

test.each([
  ["plainly", () => ({})],
  [
    "with a hook's variables",
    (main, root) => ({
      GIT_DIR: join(main, ".git/worktrees/side"),
      GIT_INDEX_FILE: join(main, ".git/worktrees/side/index"),
      GIT_WORK_TREE: root,
      GIT_COMMON_DIR: join(main, ".git"),
      GIT_OBJECT_DIRECTORY: join(main, ".git/objects"),
    }),
  ],
])("a command that rewrites the copy's repository leaves the user's alone, started %s", (_, variables) => {
  const main = repository();
  const root = worktreeOf(main);
  git(main, "remote", "add", "origin", main);
  git(main, "config", "core.worktree", main);
  git(main, "config", "core.hooksPath", join(main, "hooks"));
  writeTree(main, { "hooks/pre-commit": `#!/bin/sh\ntouch ${main}/hook-ran\n` });
  chmodSync(join(main, "hooks/pre-commit"), 0o755);
  const before = [stateOf(main), stateOf(root)];
  const result = verified(root, ["--no-cache", "--verify-command", HAVOC], variables(main, root));
  expect(result).toMatchObject({ code: 0, commandPassed: true });
  expect([stateOf(main), stateOf(root)]).toEqual(before);
});

test("in a pre-commit hook the copy sees what is being committed, and adds nothing to it", () => {
  const root = repository({ ...FILES, "edited.txt": "" });
  const notes = temporaryFolder();
  const command = noting("git status --porcelain && git rm -qf pyproject.toml", join(notes, "note"));
  writeTree(root, {
    "edited.txt": "new",
    ".git/hooks/pre-commit": `#!/bin/sh\n"${process.execPath}" "${commandPath()}" --verify-command "${command}"\n`,
  });
  chmodSync(join(root, ".git/hooks/pre-commit"), 0o755);
  git(root, "commit", "-qam", "third");
  expect(read(notes, "note")).toBe("M  edited.txt\n");
  expect(git(root, "show", "--format=", "--name-only")).toBe("edited.txt\n");
});

test("git does not climb from the copy into a repository around the temporary folder", () => {
  const scratch = join(repository(), "tmp");
  mkdirSync(scratch);
  const root = writeTree(temporaryFolder(), FILES);
  expect(printedInCopy(root, "git rev-parse HEAD || echo none", { TMPDIR: scratch })).toBe("none\n");
});

test("a repository that git refuses is named", () => {
  const root = writeTree(temporaryFolder(), { ...FILES, ".git": "gitdir: gone\n" });
  expect(verified(root)).toMatchObject({ code: 0, unproven: [{ subject: `git in ${root}` }] });
});
