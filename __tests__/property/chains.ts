import fc from "fast-check";

/** Each takes an expression and gives one that evaluates to the same thing, with the definitions that it needs. */
const LINKS = {
  list: (x) => [`[${x}][0]`],
  dict: (x) => [`{"k": ${x}}.get("k")`],
  tuple: (x) => [`(1, ${x})[1]`],
  items: (x) => [`[value for _, value in {"k": ${x}}.items()][0]`],
  choice: (x) => [`(None or ${x})`],
  lambda: (x) => [`(lambda: ${x})()`],
  keywords: (x, n) => [`pick${n}(**{"thing": ${x}})`, `def pick${n}(thing=None): return thing`],
  rest: (x, n) => [`last${n}(0, ${x})`, `def last${n}(*things): return things[-1]`],
  generator: (x, n) => [`next(each${n}(${x}))`, `def each${n}(thing):\n    yield thing`],
  field: (x, n) => [`Box${n}(${x}).thing`, `class Box${n}:\n    def __init__(self, thing): self.thing = thing`],
  record: (x, n) => [
    `Row${n}(1, ${x}).thing`,
    `@dataclasses.dataclass\nclass Row${n}:\n    key: int\n    thing: object`,
  ],
  property: (x, n) => [
    `Held${n}(${x}).thing`,
    `class Held${n}:\n    def __init__(self, thing): self._thing = thing\n    @property\n    def thing(self): return self._thing`,
  ],
  global: (x, n) => [
    `keep${n}(${x}) or KEPT${n}`,
    `KEPT${n} = None\ndef keep${n}(thing):\n    global KEPT${n}\n    KEPT${n} = thing`,
  ],
  registry: (x, n) => [`(SHELF${n}.append(${x}) or SHELF${n}.pop())`, `SHELF${n} = []`],
  setattr: (x, n) => [
    `(setattr(BIN${n}, "thing", ${x}) or getattr(BIN${n}, "thi" + "ng".lower()))`,
    `class Bin${n}: ...\nBIN${n} = Bin${n}()`,
  ],
  classBody: (x, n) => [
    `made${n}(${x}).kept[0]`,
    `def made${n}(thing):\n    class Made:\n        kept = [thing]\n    return Made`,
  ],
  partial: (x) => [`functools.partial(lambda a, b: b, 0)(${x})`],
  // None of these is modelled.
  queue: (x, n) => [`(QUEUE${n}.put(${x}) or QUEUE${n}.get())`, `QUEUE${n} = queue.Queue()`],
  namespace: (x) => [`types.SimpleNamespace(thing=${x}).thing`],
  reduce: (x) => [`functools.reduce(lambda a, b: b, [0, ${x}])`],
  getter: (x) => [`operator.itemgetter(0)([${x}])`],
  weak: (x) => [`weakref.ref(${x})()`],
  match: (x, n) => [
    `matched${n}([${x}])`,
    `def matched${n}(things):\n    match things:\n        case [only]: return only`,
  ],
  exception: (x, n) => [
    `thrown${n}(${x})`,
    `def thrown${n}(thing):\n    try: raise KeyError(thing)\n    except KeyError as error: return error.args[0]`,
  ],
  operator: (x, n) => [`(Pipe${n}() | ${x})`, `class Pipe${n}:\n    def __or__(self, other): return other`],
  locals: (x, n) => [`local${n}(${x})`, `def local${n}(thing): return locals()["thing"]`],
};

const THINGS = {
  function: ["def thing(day: date): ...", "things.thing"],
  class: ["class Thing:\n    day: date", "things.Thing"],
  base: ["class Base:\n    day: date\nclass Thing(Base): ...", "things.Thing"],
  method: ["class Thing:\n    def run(self, day: date): ...\nTHING = Thing()", "things.THING.run"],
};

const READERS = {
  direct: (x) => `typing.get_type_hints(${x})`,
  helper: (x) => `hints(${x})`,
  method: (x) => `Reader().read(${x})`,
  mapped: (x) => `list(map(typing.get_type_hints, [${x}]))`,
};

const PRELUDE = `import dataclasses, functools, operator, queue, types, typing, weakref
import things
def hints(target): return typing.get_type_hints(target)
class Reader:
    def read(self, target): return typing.get_type_hints(target)`;

const keys = (table) => fc.constantFrom(...Object.keys(table));

export const chains = fc.record({
  thing: keys(THINGS),
  links: fc.array(keys(LINKS), { minLength: 1, maxLength: 6, size: "max" }),
  reader: keys(READERS),
});

/** A program that sends a definition down a chain to a reader. `Fraction` annotates only what nothing reads. */
export function programOf({ thing, links, reader }) {
  const [definition, start] = THINGS[thing];
  const helpers = [];
  let value = start;
  for (const [index, link] of links.entries()) {
    const [next, helper] = LINKS[link](value, index);
    value = `(${next})`;
    if (helper !== undefined) helpers.push(helper);
  }
  return {
    "things.py": `from datetime import date\nfrom fractions import Fraction\n${definition}\ndef share(part: Fraction): ...\n`,
    "main.py": `${[PRELUDE, ...helpers].join("\n")}\nprint(${READERS[reader](value)})\n`,
  };
}
