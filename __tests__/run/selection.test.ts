import { plan } from "../../src/run/index.ts";
import { moduleThatMoves, project } from "../support/cli.ts";

const planIn = (files, options = {}) => plan({ cwd: project(files), options: { cache: false, ...options } });

test("an unknown transform gets the nearest right name", async () => {
  await expect(planIn({}, { transform: ["quote-cast"] })).rejects.toThrow('did you mean "quote-casts"?');
});

test("a change keeps its id when lines are added above it", async () => {
  const source = moduleThatMoves("decimal.Decimal", "uuid.UUID");
  const ids = async (text) => (await planIn({ "app.py": text })).changes.map(({ id }) => id);
  const before = await ids(source);
  expect(new Set(before).size).toBe(2);
  expect(await ids(`"""Doc."""\n\n${source}`)).toEqual(before);
});

test("of two changes that look alike, only the accepted one is made", async () => {
  const cast = "first = cast(int, 1)\nsecond = cast(int, 2)\n";
  const planned = await planIn({ "app.py": `from typing import cast\n\n${cast}` }, { transform: ["quote-casts"] });
  const [first] = planned.changes;
  expect(planned.select((change) => change === first)[0].afterText).toContain(
    'first = cast("int", 1)\nsecond = cast(int, 2)\n',
  );
});

test("a move that a rejected change would have freed is not made", async () => {
  const source = "from decimal import Decimal\nfrom typing import cast\n\nprice = cast(Decimal, 1)\n";
  const planned = await planIn({ "app.py": source }, { also: ["quote-casts"] });
  expect(planned.changes.map(({ transform, line }) => [transform, line])).toEqual([
    ["type-checking-imports", 1],
    ["quote-casts", 4],
  ]);
  expect(planned.select(({ transform }) => transform !== "quote-casts")).toEqual([]);
});

test("names that a file which cannot be parsed may take stay", async () => {
  const planned = await planIn({
    "app.py": moduleThatMoves("decimal.Decimal", "uuid.UUID"),
    "old.py": "from app import Decimal\nprint 1\n",
  });
  expect(planned.problems).toMatchObject([{ path: "old.py", line: 2, severity: "error" }]);
  expect(planned.changes.map(({ names }) => names)).toEqual([["UUID"]]);
});

test.each([
  "from util import Decimal\n",
  "import util\nutil.Decimal\n",
  "from util import *\nDecimal\n",
  "'util.Decimal'.strip()\n",
])("%j keeps the name in every module that it may mean", async (taker) => {
  const source = moduleThatMoves("decimal.Decimal", "uuid.UUID");
  const planned = await planIn({ "one/util.py": source, "two/util.py": source, "jobs/main.py": taker });
  expect(planned.changes.map(({ names }) => names)).toEqual([["UUID"], ["UUID"]]);
});

test("a replay that fails half way leaves the plan as it was", async () => {
  const source = "from decimal import Decimal\nfrom typing import cast\n\nprice = cast(Decimal, 1)\n";
  const planned = await planIn({ "app.py": source }, { also: ["quote-casts"] });
  const [move, quoting] = planned.changes;
  const before = [planned.explain("app.py"), planned.preview(move.id)];
  const failsInSecondPass = (change) => {
    if (change === move) throw new Error("no answer");
    return true;
  };
  planned.preview(quoting.id, failsInSecondPass);
  expect([planned.explain("app.py"), planned.preview(move.id)]).toEqual(before);
});
