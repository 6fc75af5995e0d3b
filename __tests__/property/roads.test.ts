import { apply, plan } from "../../src/run/index.ts";
import { guarded, project } from "../support/cli.ts";
import { pythonWith, runMain } from "../support/python.ts";

const FUNCTION = ["f", "def f(day: date): ..."];
const RECORD = ["D", "@dataclass\nclass D:\n    day: date = None"];
const METHOD = ["K", "class K:\n    def m(self, day: date): ..."];

/** Ways to a reader that neither the search backwards nor the walk forwards sees whole. */
const ROADS = {
  "a method called by a computed name": [
    FUNCTION,
    `
class R:
    def on(s,x): return hints(x)
    def other(s): return s.on(R.on)
def call(o,n,x): return getattr(o,n)(x)
print(call(R(),"o"+"n".lower(),f))`,
  ],
  "a TypedDict": [
    FUNCTION,
    `
class N(typing.TypedDict):
    fn: object
print(hints(N(fn=f)["fn"]))`,
  ],
  "an InitVar": [
    FUNCTION,
    `
@dataclasses.dataclass
class A:
    fn: dataclasses.InitVar[object]
    def __post_init__(s,fn): print(hints(fn))
A(f)`,
  ],
  "the class of what a library hands back": [
    RECORD,
    `
def rd(o): return hints(type(o))
print([rd(x) for x in itertools.repeat(D(),1)])`,
  ],
  "a constructor called through type()": [
    FUNCTION,
    `
class S:
    def __init__(s,x=None): x and print(hints(x))
def again(o,x): return type(o)(x)
again(S(),f)`,
  ],
  "a container that a cache keeps": [
    FUNCTION,
    `
@functools.cache
def reg(): return []
reg().append(f)
print(hints(reg()[0]))`,
  ],
  "one annotation that is copied to a wrapper": [
    FUNCTION,
    `
def wrapper(day): ...
wrapper.__annotations__["day"]=f.__annotations__.get("day")
print(hints(wrapper))`,
  ],
  "annotations that are copied to a class": [
    RECORD,
    `
class Twin: ...
Twin.__annotations__=getattr(D,"__annotations__",{})
print(hints(Twin))`,
  ],
  "the containers of a recursive copy": [
    FUNCTION,
    `
def copy(x,n):
    if n==0: return x
    if n==1: return [copy(x,0)]
${[2, 3, 4, 5, 6, 7, 8].map((n) => `    if n==${n}: return [copy(x,${n - 1})] if n<4 else (copy(x,${n - 1}),)`).join("\n")}
def dig(x): return hints(x) if callable(x) else dig(x[0])
print(dig(copy(f,8)))`,
  ],
  attrgetter: [
    METHOD,
    `
print(hints(operator.attrgetter("m")(K())))`,
  ],
  "the members of an object, and a queue": [
    METHOD,
    `
import queue
q=queue.Queue()
for n,m in inspect.getmembers(K(),inspect.ismethod): q.put(m)
print(hints(q.get()))`,
  ],
  "a computed member, and a queue": [
    METHOD,
    `
import queue
q=queue.Queue()
def put(o,n): q.put(getattr(o,n))
put(K(),"M".lower())
print(hints(q.get()))`,
  ],
  "a wrapper that is updated in a loop": [
    FUNCTION,
    `
def w(*a): ...
WS=[w]
for x in WS: functools.update_wrapper(x,f)
print(hints(w))`,
  ],
  "a parameter that is annotated with another class": [
    FUNCTION,
    `
class A:
    def take(s,x): ...
class R:
    def take(s,x): return hints(x)
    def more(s): return s.take(R.more)
def use(p: A): return p.take(f)
A().take(1)
A().take(1)
A().take(1)
A().take(1)
A().take(1)
print(use(R()))`,
  ],
  "a keyword that a positional parameter shares": [
    FUNCTION,
    `
def g(fn,/,**k): return hints(k["fn"])
print(g(1,fn=f))`,
  ],
  "a ChainMap": [
    FUNCTION,
    `
a={}
c=collections.ChainMap(a)
c["x"]=f
print(hints(a["x"]))`,
  ],
  "a replaced __dict__": [
    FUNCTION,
    `
class S:
    def __init__(s,d): s.__dict__=d
print(hints(S({"fn":f}).fn))`,
  ],
  "setattr in a helper": [
    FUNCTION,
    `
class S:
    fn=None
def conf(o,**k):
    for n,v in k.items(): setattr(o,n,v)
s=S(); conf(s,fn=f)
print(hints(s.fn))`,
  ],
  "setattr on an object that a function makes": [
    FUNCTION,
    `
class S:
    fn=None
    def go(s): return hints(s.fn)
def conf(o,**k):
    for n,v in k.items(): setattr(o,n,v)
def m():
    s=S(); conf(s,fn=f); return s.go()
print(m())`,
  ],
  "a replaced method": [
    FUNCTION,
    `
class S:
    def fn(s): ...
    def go(s): return hints(s.fn)
def conf(o): o.fn=f
s=S(); conf(s); print(s.go())`,
  ],
  "a computed global": [
    FUNCTION,
    `
g=None
def put(n,v): globals()[n]=v
put("g",f)
print(hints(g))`,
  ],
  "a class made by type()": [
    FUNCTION,
    `
class B:
    fn=None
    def go(s): return hints(s.fn)
S=type("S",(B,),{"fn":staticmethod(f)})
print(S().go())`,
  ],
  "a function's defaults": [
    FUNCTION,
    `
def g(x=f): ...
print(hints(g.__defaults__[0]))`,
  ],
  "a signature's default": [
    FUNCTION,
    `
def g(x=f): ...
print(hints(inspect.signature(g).parameters["x"].default))`,
  ],
  "a field's default": [
    FUNCTION,
    `
@dataclasses.dataclass
class S:
    fn: object=f
print(hints(dataclasses.fields(S)[0].default))`,
  ],
  asdict: [
    FUNCTION,
    `
@dataclasses.dataclass
class S:
    fn: object
print(hints(dataclasses.asdict(S(f))["fn"]))`,
  ],
  "a class pattern": [
    FUNCTION,
    `
@dataclasses.dataclass
class S:
    fn: object
match S(f):
    case S(fn=g): print(hints(g))`,
  ],
  "a base that comes through many calls": [
    RECORD,
    `
class Hinted:
    def __init_subclass__(cls): print(hints(cls))
def first(base): return second(base)
def second(base): return third(base)
def third(base):
    class Made(base, Hinted): ...
first(D)`,
  ],
};

async function expectOnlyFractionToMove(root) {
  const printed = runMain(pythonWith(), root);
  expect(printed.stdout).toContain("datetime.date");
  expect(apply(await plan({ cwd: root, options: { python: pythonWith(), cache: false } })).problems).toEqual([]);
  expect(runMain(pythonWith(), root)).toEqual(printed);
  expect(guarded(root, "things.py")).toEqual(["Fraction"]);
}

test.each(Object.entries(ROADS))("a reader is found behind %s", async (_, [[name, definition], code]) => {
  const root = project({
    "things.py": `from dataclasses import dataclass
from datetime import date
from fractions import Fraction
${definition}
def share(part: Fraction): ...
`,
    "main.py": `import collections, dataclasses, functools, inspect, itertools, operator, typing
from typing import get_type_hints as hints
from things import ${name}${code}
`,
  });
  await expectOnlyFractionToMove(root);
});

test.each([
  ["a reader", "hook = print\ndef show(x): return hook(x)", "hints"],
  ["a function that reads", "hook = print\ndef show(x): return hook(x)", "lambda x: hints(x)"],
  ["what is read", "import typing\nhook = None\ndef show(x): return typing.get_type_hints(hook())", "lambda: f"],
])("%s is found where a function stores it on a module that it is passed", async (_, box, stored) => {
  const root = project({
    "things.py": `from datetime import date\nfrom fractions import Fraction\n${FUNCTION[1]}\ndef share(part: Fraction): ...\n`,
    "box.py": `${box}\n`,
    "main.py": `from typing import get_type_hints as hints
import box
from things import f
def put(module): module.hook = ${stored}
put(box)
print(box.show(f))
`,
  });
  await expectOnlyFractionToMove(root);
});
