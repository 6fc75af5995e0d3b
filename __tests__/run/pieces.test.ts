import { plan } from "../../src/run/index.ts";
import { moduleThatMoves, project, run, writeTree } from "../support/cli.ts";

/** A file's group is the first letter of its name. */
async function piecesOf(files, accept = undefined) {
  const planned = await plan({ cwd: project(files), options: { cache: false } });
  const pieces = planned.split((path) => path[0], accept);
  const byName = pieces.map(({ groups, files }) => [groups.join("+"), files.map(({ path }) => path)]);
  return { pieces, byName: Object.fromEntries(byName) };
}

function failingCombinations(files, pieces) {
  const subsets = pieces.reduce((all, piece) => all.flatMap((subset) => [subset, [...subset, piece]]), [[]]);
  const fails = (subset) => {
    const changed = subset.flatMap((piece) => piece.files).map(({ path, after }) => [path, after]);
    return (
      run("python3", ["-BS", "main.py"], { cwd: writeTree(project(files), Object.fromEntries(changed)) }).code !== 0
    );
  };
  return subsets.filter(fails).map((subset) => subset.flatMap(({ groups }) => groups).join(""));
}

const FREE = moduleThatMoves("uuid.UUID");

describe("an import with an effect that moves only once a repair loads its module", () => {
  const repaired = (module) =>
    `from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    from ${module} import Plugin\ndef make(): return Plugin()\n`;
  const plugin = (name) => `import builtins\nbuiltins.${name} = 1\nclass Plugin: ...\n`;
  const files = {
    "one.py": plugin("one"),
    "two.py": plugin("two"),
    "a1.py": `import b1\n${moduleThatMoves("one.Plugin")}`,
    "a2.py": FREE,
    "b1.py": repaired("one"),
    "b2.py": `import a1\n${FREE}`,
    "c1.py": `import d1\n${moduleThatMoves("two.Plugin")}`,
    "d1.py": repaired("two"),
    "main.py": "import a1, a2, b2, c1\none + two\n",
  };

  test("shares a piece with that repair, and with no other file", async () => {
    const { pieces, byName } = await piecesOf(files);
    expect(byName).toEqual({ "a+b": ["a1.py", "b1.py"], a: ["a2.py"], b: ["b2.py"], "c+d": ["c1.py", "d1.py"] });
    expect(failingCombinations(files, pieces)).toEqual([]);
  });

  test("is in no piece when the repair is rejected", async () => {
    const { byName } = await piecesOf(files, ({ path }) => path !== "b1.py" && path !== "d1.py");
    expect(byName).toEqual({ a: ["a2.py"], b: ["b2.py"] });
  });
});

describe("a cycle that loads only from one side", () => {
  const files = {
    "x.py": "import y\nclass X: ...\n",
    "y.py": "from x import X\nclass Y(X): ...\n",
    "a1.py": moduleThatMoves("y.Y"),
    "b1.py": moduleThatMoves("y.Y"),
    "b2.py": FREE,
    "c1.py": moduleThatMoves("x.X"),
    "main.py": "import a1, b1, c1\n",
  };

  test("fails with two pieces that are each right alone", async () => {
    const planned = await plan({ cwd: project(files), options: { cache: false } });
    const naive = [..."abc"].map((group) => ({
      groups: [group],
      files: planned.files.filter(({ path }) => path[0] === group),
    }));
    expect(failingCombinations(files, naive)).toEqual(["ab"]);
  });

  test("so the files that lead into it share a piece", async () => {
    const { pieces, byName } = await piecesOf(files);
    expect(byName).toEqual({ "a+b+c": ["a1.py", "b1.py", "c1.py"], b: ["b2.py"] });
    expect(failingCombinations(files, pieces)).toEqual([]);
  });

  const importers = (letters) =>
    Object.fromEntries([...letters].map((letter) => [`${letter}.py`, moduleThatMoves("y.Y")]));
  const cycle = { "x.py": files["x.py"], "y.py": files["y.py"] };

  test("ties nothing where every combination works", async () => {
    expect(Object.keys((await piecesOf({ ...cycle, ...importers("abc") })).byName)).toEqual([..."abc"]);
  });

  test("ties some pieces where there are too many combinations to try", async () => {
    const { byName } = await piecesOf({ ...cycle, ...importers("abcdefghijkl") });
    expect(Object.keys(byName)).toEqual(["a+b+c", ..."defghijkl"]);
  });
});
