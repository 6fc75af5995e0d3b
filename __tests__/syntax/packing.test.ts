import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { constraintsOf } from "../../src/project/readers/lower/lower.ts";
import { packConstraints, unpackConstraints } from "../../src/syntax/packing/constraints.ts";
import { packData, unpackData } from "../../src/syntax/packing/data.ts";
import { loadReader } from "../../src/syntax/read.ts";
import { CHECKOUT } from "../support/cli.ts";

test("any plain data comes back as it was packed", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ud800", "a\0b", "é"));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small" },
      fc.oneof(text, fc.integer(), fc.nat(40), fc.constantFrom(undefined, null, true, false, 0.5, Infinity, 2 ** 40)),
      fc.array(tie("value")),
      fc.dictionary(fc.constantFrom("start", "end", "kind", "名"), tie("value"), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, (data) => expect(unpackData(packData(data))).toEqual(data)),
    { seed: 1, numRuns: 500 },
  );
});

test("the records of a real file come back as they were packed", async () => {
  const reading = (await loadReader()).read(readFileSync(join(CHECKOUT, "src/run/verify/probe.py"), "utf8"));
  const constraints = constraintsOf(reading);
  expect(constraints.nodes.length).toBeGreaterThan(1000);
  expect(unpackConstraints(packConstraints(constraints))).toEqual(constraints);
  expect(unpackData(packData(reading.summary))).toEqual(reading.summary);
  expect(unpackData(packData(reading.facts))).toEqual(reading.facts);
});
