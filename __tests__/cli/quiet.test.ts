import { hintshift, moduleThatMoves, project } from "../support/cli.ts";

const FILES = { "a.py": moduleThatMoves("decimal.Decimal"), "notes.txt": "" };

test("--quiet prints the findings, and no summary or warning", () => {
  const root = project(FILES);
  expect(hintshift(root, ["--check", "--quiet", "a.py", "notes.txt"])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^a\.py:1:21: .*\n$/),
    stderr: "",
  });
  for (const args of [["--write"], ["undo"], ["models"]])
    expect(hintshift(root, [...args, "-q"])).toMatchObject({ code: 0, stdout: "", stderr: "" });
});

test("--quiet still prints an error", () => {
  const { code, stderr } = hintshift(project({ ...FILES, "bad.py": "def (\n" }), ["--write", "-q"]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/^bad\.py:1: error: .*\n$/) });
});
