import { apply, plan } from "../../src/run/index.ts";
import { guarded, project } from "../support/cli.ts";
import { pythonWith, runMain } from "../support/python.ts";

/** What is shared, what changes it as it loads, and what shows the change. */
const EFFECTS = {
  "a property": [
    `R=[]
class B:
    @property
    def p(s): R.append(1)
b=B()`,
    `from core import b
x=b.p`,
    "core.R",
  ],
  "a subscript": [
    `R=[]
class B:
    def __getitem__(s,k): R.append(k)
b=B()`,
    `from core import b
x=b[1]`,
    "core.R",
  ],
  "an operator": [
    `R=[]
class B:
    def __rshift__(s,k): R.append(k)
b=B()`,
    `from core import b
b>>1`,
    "core.R",
  ],
  "the end of a with": [
    `R=[]
class B:
    def __enter__(s): ...
    def __exit__(s,*a): R.append(1)`,
    `from core import B
with B(): pass`,
    "core.R",
  ],
  reduce: [
    `R=[]
def g(a,x): R.append(x)`,
    `import functools
from core import g
x=functools.reduce(g,[1,2])`,
    "core.R",
  ],
  "a metaclass's __call__": [
    `R=[]
class M(type):
    def __call__(c): R.append(1)
class B(metaclass=M): ...`,
    `from core import B
b=B()`,
    "core.R",
  ],
  "a class made by type()": [
    `R=[]
class B:
    def __init_subclass__(c): R.append(1)`,
    `from core import B
S=type("S",(B,),{})`,
    "core.R",
  ],
  next: [
    `import itertools
c=itertools.count()`,
    `from core import c
x=next(c)`,
    "next(core.c)",
  ],
  __setattr__: [
    `R=[]
class B:
    def __setattr__(s,k,v): R.append(k)`,
    `from core import B
b=B(); b.x=1`,
    "core.R",
  ],
  "an enum's constructor": [
    `R=[]`,
    `import enum
from core import R
class E(enum.Enum):
    A=1
    def __init__(s,v): R.append(v)`,
    "core.R",
  ],
  __class_getitem__: [
    `R=[]
class B:
    def __class_getitem__(c,k): R.append(k); return c`,
    `from core import B
X=B[1]`,
    "core.R",
  ],
  "a closure's variable": [
    `def mk():
    n=0
    def inc():
        nonlocal n; n+=1; return n
    return inc
inc=mk()`,
    `from core import inc
x=inc()`,
    "core.inc()",
  ],
};

test.each(Object.entries(EFFECTS))("an effect is found behind %s", async (_, [shared, change, shown]) => {
  const root = project({
    "core.py": `${shared}\n`,
    "plug.py": `${change}\nclass Plug: ...\n`,
    "main.py": `from fractions import Fraction
import core
from plug import Plug
def use(plug: Plug, part: Fraction): ...
print(${shown})
`,
  });
  const printed = runMain(pythonWith(), root);
  expect(printed.error).toBeUndefined();
  expect(apply(await plan({ cwd: root, options: { python: pythonWith(), cache: false } })).problems).toEqual([]);
  expect(runMain(pythonWith(), root)).toEqual(printed);
  expect(guarded(root, "main.py")).toEqual(["Fraction"]);
});
