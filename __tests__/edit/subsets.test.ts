import fc from "fast-check";
import { withoutConflicts } from "../../src/edit/conflicts/conflicts.ts";
import { guardFor } from "../../src/edit/guards/guard.ts";
import { render } from "../../src/edit/rendering/render.ts";
import { fileOf } from "./harness.ts";

// Each § becomes a number of its own, so that every name and comment can be followed.
const IMPORTS = [
  "import m§",
  "import m§.sub, m§ as n§  # noqa: c§",
  "from os import N§",
  "from os import N§, n§ as N§  # c§",
  "from os import N§ as n§  # type: ignore[c§]",
  "# c§\nfrom app import N§",
  "from app import (\n    # c§\n    N§,  # c§\n\n    n§,\n    # c§\n)  # c§",
  "from .near import (  # c§\n    N§, n§,\n    N§\n)",
  "from .near import (N§,  # c§\n                   n§, N§)",
  "from lib import N§, \\\n    n§  # c§",
  "from lib import(N§,n§,)",
  "from lib import (N§ # c§\n as n§ # c§\n , n§)",
  `from lib import ${"LongName§, ".repeat(7)}n§`,
  "import m§; from os import N§, n§;",
  "from os import (\n  N§,  # c§\n  n§); import m§  # c§",
];
const HEADERS = [
  "",
  '"""Doc."""\n',
  "#!/bin/python\n# Copyright c§\n",
  '"""Doc."""; ',
  "from __future__ import division\n",
];
const CODE = [
  "",
  "\f",
  "# c§\n",
  "# isort: split",
  "v§ = 1",
  "import m§; v§ = 1  # c§",
  "def f§():\n    pass\n    # c§",
];

const indented = (lines) => lines.join("\n").replace(/^(?=.)/gm, "    ");
const anImport = fc.constantFrom(...IMPORTS);
const body = fc.array(fc.oneof(anImport, fc.constantFrom("pass", "...  # c§", "# c§\n\npass")), {
  minLength: 1,
  maxLength: 3,
});
const otherwise = fc.constantFrom(
  "",
  "",
  "\nelse:  # c§\n    v§ = '''\n    '''",
  "\n# c§\nelif v:\n    v§ = 1",
  "\nelse: v§ = 1",
);
const aGuard = fc.oneof(
  fc.tuple(body, otherwise).map(([lines, rest]) => `if TYPE_CHECKING:  # c§\n${indented(lines)}${rest}`),
  body.map((lines) => `# c§\nif (TYPE_CHECKING):\n${indented(lines)}\n    # c§`),
  body.map((lines) => `if not TYPE_CHECKING:\n    v§ = 1\nelse:\n${indented(lines)}`),
  fc.constantFrom("if TYPE_CHECKING: import m§; import m§  # c§", "if TYPE_CHECKING: pass"),
);
const nested = fc
  .array(fc.constantFrom("if TYPE_CHECKING: ...", "if TYPE_CHECKING:\n    pass  # c§", "v§ = 1"), {
    minLength: 1,
    maxLength: 3,
  })
  .map((lines) => `class C§:\n${indented(lines)}`);

const aModule = fc
  .record({
    header: fc.constantFrom(...HEADERS),
    leading: fc.array(fc.constantFrom(...IMPORTS.filter((each) => !each.startsWith("#"))), {
      minLength: 1,
      maxLength: 3,
    }),
    constant: fc.constantFrom(
      "from typing import TYPE_CHECKING",
      "from typing import Any, TYPE_CHECKING  # c§",
      "TYPE_CHECKING = False",
    ),
    rest: fc.array(fc.oneof(anImport, aGuard, nested, fc.constantFrom(...CODE)), { maxLength: 6 }),
    eol: fc.constantFrom("\n", "\r\n", "\r"),
    last: fc.constantFrom("\n", ""),
  })
  .map(({ header, leading, constant, rest, eol, last }) => {
    const lines = [...leading, ...(rest.join().includes("TYPE_CHECKING") ? [constant] : []), ...rest];
    let count = 100;
    return (header + lines.join("\n") + last).replace(/§/g, () => String(count++)).replaceAll("\n", eol);
  });

function everyChange(file) {
  const { imports, guards } = file.facts;
  const changes = [{ needs: { future: true } }];
  imports.forEach(({ from, names, place, guard }, statement) => {
    if (from === "typing" || from === "__future__") return;
    const kind = guard === undefined ? "guard-import" : "unguard-import";
    const reliedOn = place === "top" ? guardFor(file, statement) : {};
    for (const index of names.keys()) changes.push({ ...reliedOn, action: { kind, statement, names: [index] } });
  });
  guards.forEach(({ body, topLevel, otherwise }, guard) => {
    const into = guards.findIndex((each) => each.topLevel && !each.negated);
    if (body.every(({ kind }) => kind === "filler")) changes.push({ action: { kind: "remove-guard", guard } });
    else if (topLevel && !otherwise && into < guard) changes.push({ action: { kind: "merge-guard", guard, into } });
  });
  return changes;
}

function placesOfNames({ facts }, changes = []) {
  const moved = new Map();
  for (const { action } of changes) {
    for (const index of action?.names ?? []) {
      moved.set(facts.imports[action.statement].names[index], action.kind === "guard-import" ? "guard" : "top");
    }
  }
  return facts.imports
    .flatMap(({ from, names, place }) =>
      names.map((name) => `${from} ${name.name} ${name.alias} ${moved.get(name) ?? place}`),
    )
    .filter((each) => !/TYPE_CHECKING|annotations/.test(each))
    .sort();
}

const remarks = ({ text, facts }) =>
  new Set(facts.comments.flatMap(({ start, end }) => text.slice(start, end).match(/c\d+/g) ?? []));
const code = ({ text, facts }) => facts.bindings.filter(({ at }) => /[vfC]/.test(text[at])).map(({ name }) => name);

test("any subset of changes parses, keeps comments and code, and puts each name where it was sent", () => {
  const scenario = aModule.chain((text) => {
    const guardStyle = text.length % 4 ? "typing" : "local";
    const indexes = [...everyChange(fileOf(text, { guardStyle })).keys()];
    return fc.tuple(fc.constant(text), fc.constant(guardStyle), fc.shuffledSubarray(indexes));
  });
  const property = fc.property(scenario, ([text, guardStyle, chosen]) => {
    const before = fileOf(text, { guardStyle });
    const possible = everyChange(before);
    const changes = withoutConflicts(
      before,
      chosen.map((index) => possible[index]),
    );
    const after = fileOf(render(before, changes).text);

    expect(placesOfNames(after)).toEqual(placesOfNames(before, changes));
    expect(remarks(after)).toEqual(remarks(before));
    expect(code(after)).toEqual(code(before));
    expect(render(before, changes.toReversed()).text).toBe(after.text);
    const lineEnds = new Set([...(text.match(/\r\n|\r|\n/g) ?? ["\n"]), ...(after.text.match(/\r\n|\r|\n/g) ?? [])]);
    expect(lineEnds.size).toBe(1);
    const bound = after.facts.bindings.find(({ name, place }) => name === "TYPE_CHECKING" && place === "top");
    for (const guard of after.facts.guards) expect(bound.at).toBeLessThan(guard.start);
    const isFuture = after.facts.imports.map(({ from }) => from === "__future__");
    expect(isFuture.lastIndexOf(true)).toBeLessThan([...isFuture, false].indexOf(false));
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) });
});
