import { plan, UsageError } from "../../src/run/index.ts";
import { moduleThatMoves, project } from "../support/cli.ts";

const cwd = project({
  "a.py": moduleThatMoves("decimal.Decimal"),
  "b.py": "from typing import cast\n\nx = cast(int, 1)\n",
});

test.each([
  [{ transform: ["TC"] }, ["TC003", "TC006"]],
  [{ transform: ["tch00"] }, ["TC003", "TC006"]],
  [{ transform: ["TC"], skip: ["TC006"] }, ["TC003"]],
  [{ transform: ["TC01"] }, []],
  [{ also: ["TC00"] }, ["TC003", "TC006"]],
  [{ skip: ["TC"] }, []],
])("%j makes %j", async (options, codes) => {
  const { changes } = await plan({ cwd, options });
  expect(changes.map(({ code }) => code)).toEqual(codes);
});

test.each(["T", "TC9"])("%s is no prefix", async (written) => {
  await expect(plan({ cwd, options: { transform: [written] } })).rejects.toThrow(UsageError);
});
