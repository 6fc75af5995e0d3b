import { findChangeAtFault } from "../../src/run/verify/narrow.ts";

const changes = Array.from({ length: 64 }, (_, index) => ({ id: `c${index}`, names: [`Name${index}`] }));

async function narrow(breaks, traceback = "AssertionError") {
  const failure = { subject: "import a", traceback };
  let runs = 0;
  const regression = await findChangeAtFault(changes, failure, async (subset) => {
    runs++;
    return breaks(subset.map(({ id }) => id)) ? failure : undefined;
  });
  return { id: regression?.change.id, runs };
}

test.each(["c0", "c1", "c37", "c63"])("bisection finds %s", async (id) => {
  const found = await narrow((ids) => ids.includes(id));
  expect(found.id).toBe(id);
  expect(found.runs).toBeLessThanOrEqual(7);
});

test("a name in the traceback saves the search", async () => {
  expect(await narrow((ids) => ids.includes("c37"), "name 'Name37' is not defined")).toEqual({ id: "c37", runs: 2 });
});

test("a name in the traceback is not blamed without proof", async () => {
  expect((await narrow((ids) => ids.includes("c5"), "in Name37")).id).toBe("c5");
});

test("of two changes that fail only together, one is left out", async () => {
  expect((await narrow((ids) => ids.includes("c3") && ids.includes("c40"))).id).toBe("c40");
});

test.each([true, false])("nothing is blamed when every further run gives %s", async (fails) => {
  expect((await narrow(() => fails)).id).toBeUndefined();
});
