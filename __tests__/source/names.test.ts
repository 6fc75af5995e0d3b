import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { byCodePoint } from "../../src/source/order.ts";
import { nearestName } from "../../src/source/suggest.ts";

test("byCodePoint orders as UTF-8 bytes do", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "B", "/", "é", "\uffee", "😀", "𠀀") });
  fc.assert(
    fc.property(text, text, (a, b) => Math.sign(byCodePoint(a, b)) === Buffer.compare(Buffer.from(a), Buffer.from(b))),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["stirct", "strict"],
  ["target_version", "target-version"],
  ["targetVersion", "target-version"],
  ["target", "target-version"],
  ["no-cache", "cache"],
  ["colour", undefined],
  ["", undefined],
])("the nearest name to %j is %j", (name, nearest) => {
  expect(nearestName(name, ["strategy", "strict", "target-version", "cache"])).toBe(nearest);
});
