import { plan } from "../../src/run/index.ts";
import { project } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const LINKS = 2000;
const ORDER =
  "from decimal import Decimal\nfrom fractions import Fraction\n\nfrom link_0 import Base\n\n\nclass Order(Base):\n    total: Decimal\n\n    def share(self, part: Fraction): ...\n";

/** Each link names the next, and the model base is at the far end. */
function chain(link) {
  const links = Array.from({ length: LINKS }, (_, index) => [`link_${index}.py`, link(`link_${index + 1}`)]);
  return {
    ...Object.fromEntries(links),
    [`link_${LINKS}.py`]: "from pydantic import BaseModel as Base\n",
    "a_order.py": ORDER,
  };
}

test.each([
  ["re-exports", (next) => `from ${next} import Base\n`],
  ["star imports", (next) => `from ${next} import *\n`],
  ["subclasses", (next) => `import ${next}\n\n\nclass Base(${next}.Base): ...\n`],
])("a model is found at the end of a long chain of %s", async (_, link) => {
  const planned = await plan({ cwd: project(chain(link)), options: { cache: false, python: pythonWith() } });
  expect(planned.problems).toEqual([]);
  expect(planned.changes.map(({ names }) => names)).toEqual([["Fraction"]]);
  expect(planned.kept).toMatchObject([{ name: "Decimal", cause: "read-at-run-time" }]);
});

test("values that pass through one busy callback are not all mixed up", async () => {
  const handlers = Array.from(
    { length: 60 },
    (_, index) =>
      `\n\n@logged\ndef handle_${index}(value: Decimal, then=None):\n    return then(value.next.item())\n\n\nhandle_${index}(Share, then=handle_${index})\n`,
  );
  const root = project({
    "wrapping.py":
      "def logged(function):\n    def wrapper(*args, **kwargs):\n        return function(*args, **kwargs)\n\n    return wrapper\n",
    "app.py": `from decimal import Decimal\n\nfrom wrapping import logged\n\n\nclass Share: ...\n${handlers.join("")}`,
  });
  const planned = await plan({ cwd: root, options: { cache: false, python: pythonWith() } });
  expect(planned.changes.map(({ names }) => names)).toEqual([["Decimal"]]);
});
