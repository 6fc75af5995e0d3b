import { withoutConflicts } from "../../src/edit/conflicts/conflicts.ts";
import { render } from "../../src/edit/rendering/render.ts";
import { changesOf, edit, fileOf, future, guard, merge, pin, quote, remove, spanOf, unguard } from "./harness.ts";

const file = fileOf(`from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from uuid import UUID

    Key = "UUID"

if TYPE_CHECKING:
    import json

if TYPE_CHECKING:
    pass
else:
    LIMIT = 1


def price(parts: list[Fraction]) -> Decimal:
    if TYPE_CHECKING:
        pass
    if TYPE_CHECKING:
        ...
`);

const insert = (before, text) => (file) => {
  const { start } = spanOf(file, before);
  return [{ key: text, message: text, at: start, edits: [{ start, end: start, text }] }];
};

test.each([
  ["overlapping edits", edit("list[Fraction]", "a"), edit("parts: list", "b")],
  ["two insertions at one offset", insert("parts", "a, "), insert("parts", "b, ")],
  ["an insertion inside an edit", insert("list", "t."), edit("parts: list", "b")],
  ["a pin and an edit", pin("def price"), edit("price", "cost")],
  ["a pin and a quote", pin("parts: list"), quote("list[Fraction]")],
  ["a pin and the move of that import", pin("import Decimal"), guard("Decimal")],
  ["a pin and the removal of that constant", pin("import TYPE_CHECKING"), remove(2)],
  ["a quote and an edit", quote("list[Fraction]"), edit("list", "List")],
  ["a move and an edit of its statement", guard("Decimal"), edit("decimal", "_decimal")],
  [
    "a move and an edit that takes a line from the imports",
    guard("Decimal"),
    edit("from fractions import Fraction\n", ""),
  ],
  ["a move out of a guard and the merge of that guard", unguard("json"), merge(1, 0)],
  ["the removal of a guard and a merge into it", remove(2), merge(1, 2)],
  ["the removal of a guard and an edit of its else branch", remove(2), edit("LIMIT", "MOST")],
  ["two guards that are all of a block", remove(3), remove(4)],
])("the first wins of %s", (_, one, other) => {
  const changes = changesOf(file, [one, other]);
  expect(withoutConflicts(file, changes)).toEqual([changes[0]]);
  expect(withoutConflicts(file, changes.toReversed())).toEqual([changes[1]]);
});

test.each([
  ["edits that touch", [edit("parts", "a"), edit(": list", ": List"), insert("parts", "b, ")]],
  ["pins of the same text", [pin("def price"), pin("price")]],
  ["quotes that repeat and nest", [quote("list[Fraction]"), quote("list[Fraction]"), quote("list")]],
  ["moves in both directions", [guard("Decimal", "Fraction"), unguard("UUID", "json"), future]],
  ["a move and an edit of code in its guard", [guard("Decimal"), edit('"UUID"', "UUID")]],
  ["guards that share a constant", [remove(2), remove(3), merge(1, 0)]],
])("no conflict between %s", (_, makers) => {
  const changes = changesOf(file, makers);
  expect(withoutConflicts(file, changes)).toEqual(changes);
});

test("a change does not conflict with its own pin", () => {
  const [change] = edit("price", "cost")(file);
  const changes = [{ ...change, pins: [spanOf(file, "def price")] }];
  expect(withoutConflicts(file, changes)).toEqual(changes);
});

test("a change that lost claims nothing", () => {
  const changes = changesOf(file, [edit("def price", "a"), edit("price(parts", "b"), edit("parts", "c")]);
  expect(withoutConflicts(file, changes)).toEqual([changes[0], changes[2]]);
});

describe("an empty guard is removed and an import moved in one pass", () => {
  const file = fileOf(
    "from fractions import Fraction\nfrom typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    pass\n\nhalf: 'Fraction'\n",
  );
  const changes = changesOf(file, [guard("Fraction"), remove(0)]);

  test("the pin keeps the guard", () => {
    expect(render(file, withoutConflicts(file, changes)).text).toBe(
      "from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    from fractions import Fraction\n\nhalf: 'Fraction'\n",
    );
  });

  test("without the pin, the import goes down with the guard", () => {
    const unpinned = changes.map((change) => ({ ...change, pins: [] }));
    expect(render(file, withoutConflicts(file, unpinned)).text).toBe("half: 'Fraction'\n");
  });
});
