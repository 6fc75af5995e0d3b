import { rmSync } from "node:fs";
import { join } from "node:path";
import { hintshift, moduleThatMoves, project, writeTree } from "../support/cli.ts";
import { commitAll, git } from "../support/git.ts";

const SOURCE = moduleThatMoves("decimal.Decimal");
const EDITED = `${SOURCE}# edited\n`;

function repository(files = {}) {
  const root = project({ "a.py": SOURCE, "b.py": SOURCE, "pkg/c.py": SOURCE, ".gitignore": "ignored.py\n", ...files });
  commitAll(root);
  return root;
}

function changed(cwd, ...args) {
  const { changes, problems } = JSON.parse(hintshift(cwd, [...args, "--format", "json"]).stdout);
  expect(problems).toEqual([]);
  return changes.map(({ path }) => path);
}

test("--since takes edited, renamed and new files, within the given paths", () => {
  const root = repository({ "gone.py": SOURCE, "old.py": SOURCE });
  expect(changed(root, "--since", "HEAD")).toEqual([]);
  writeTree(root, { "a.py": EDITED, "pkg/né w.py": SOURCE, "ignored.py": SOURCE, "notes.txt": "" });
  rmSync(join(root, "gone.py"));
  git(root, "mv", "old.py", "renamed.py");
  expect(changed(root, "--since", "HEAD")).toEqual(["a.py", "pkg/né w.py", "renamed.py"]);
  expect(changed(join(root, "pkg"), "--since", "HEAD")).toEqual(["pkg/né w.py"]);
  expect(changed(root, "--since", "HEAD", "a.py", "b.py")).toEqual(["a.py"]);
});

test("--since REF... leaves out what only REF has changed", () => {
  const root = repository();
  git(root, "checkout", "-q", "-b", "trunk");
  commitAll(writeTree(root, { "b.py": EDITED }));
  git(root, "checkout", "-q", "-b", "topic", "HEAD~");
  commitAll(writeTree(root, { "a.py": EDITED }));
  expect(changed(root, "--since", "trunk")).toEqual(["a.py", "b.py"]);
  expect(changed(root, "--since", "trunk...")).toEqual(["a.py"]);
});

test("a file that has not changed still keeps what it needs", () => {
  const root = writeTree(repository({ "user.py": "from a import Decimal\nDecimal(1)\n" }), { "a.py": EDITED });
  expect(changed(root, "--since", "HEAD")).toEqual([]);
});

test("--staged takes the staged files, before the first commit too, and stages nothing", () => {
  const root = project({ "a.py": SOURCE, "b.py": SOURCE });
  git(root, "init", "-q");
  git(root, "add", "a.py");
  expect(changed(root, "--staged")).toEqual(["a.py"]);
  expect(hintshift(root, ["--staged", "--write"]).stderr).toContain("The changes are not staged");
  expect(git(root, "status", "--short", "a.py")).toBe("AM a.py");
});

test.each([
  [["--since", "nowhere"], 'git knows no commit "nowhere"'],
  [["--since=--output=a.py"], 'git knows no commit "--output=a.py"'],
  [["--since", "HEAD", "--staged"], "give either --since or --staged"],
])("%j is an error", (args, message) => {
  expect(hintshift(repository(), args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test("outside a repository, the error names the folder", () => {
  const root = project({ "a.py": SOURCE });
  const stderr = expect.stringContaining(`--staged: in ${root}, git says:`);
  expect(hintshift(root, ["--staged"])).toMatchObject({ code: 2, stderr });
});
