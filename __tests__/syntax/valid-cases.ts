// Valid Python that a parser easily misreads, by the oldest minor version of Python 3 that takes it.
export const VALID_CASES = {
  10: {
    "a call of type as a target": "type(x).y = 1\ntype[x].y = 2\ntype (x).z: int = 3\ntype \\\n (x).y = 4\n",
    "print with a shift": "print >>f, x\nprint >> f\nprint\nprint -1\nprint [a]\nprint (a), b\n",
    "soft keywords as names":
      "match = case = type = lazy = exec = _ = 1\nmatch(x)\nmatch[x] = 1\nmatch -x\nmatch * x\nmatch.x\nmatch, a = b\ncase(x)\ntype = type\ntype.x = 1\ntype: int = 1\ntype -x\ntype *x\nmatch: int\ndef f(match, type: type, *print, **exec): return f(type=match)\nimport type, match as case\nfrom lazy import lazy\n",
    "an annotated item of match": "match[x]: int = 1\nmatch (x).y: int\nmatch[a]: b\n",
    "a module named lazy": "from lazy import x\nfrom . lazy import y\nfrom a.lazy import z\nfrom .lazy import w\n",
    "lazy before from": "def f():\n    raise lazy from error\n",
    "lone carriage returns": "import a\rif a:\r    import b # c\rx: b.C = '''\r'''\r",
    "CRLF line ends": "import a # c\r\nif a: \\\r\n  b\r\nx = 'a\\\r\nb'\r\nclass A:\r\n\r\n  y: a.B\r\n",
    "form feeds": "\fimport a\n\f\nclass A:\n\f    x: int\n  \f    y: int\n\f\n    z = \f1\n  \fimport b\n",
    tabs: "if a:\n\tif b:\n\t\tc\n\td\nif a:\n        b\n        if c:\n        \td\n",
    "tabs and spaces of equal width": "if a:\n  \tb\n  \tc\n",
    "a tuple of one string, which is no docstring": "'a',\n...,\n*b,\nc,;\n",
    "escapes that only look malformed": "a = r'\\x', b'\\u\\N', '\\\\x', '\\N{EM DASH}\\U0010ffff', rf'\\N{b}'\n",
    "keyword patterns with names": "match a:\n    case B(c, d=e as f, g=[h] | [h] as i, j=K(l)): pass\n",
    "no final newline": "def f():\n    return x",
    "only a comment": "# nothing",
    "nothing at all": "",
    "characters outside the BMP": "x = '😀'; import a  # 😀\n𠀀 = 1\ndef f(a: '𠀀' = '😀', b: 𠀀 = 2): ...\n",
    "a character outside the BMP at every offset": `x = 1\n${"𠀀𠀀 = a𠀀 \n".repeat(1200)}`,
    "names that normalise": "ﬁ = 1\nprint(fi, ª, 𝐱)\nimport ﬂ as µ\n",
    "names that end like keywords": "éprint = étype(x)\nprinté = 1\n",
    "dedented lines inside brackets":
      "def f():\n    x = (a.\nb)\n    y = [c +\n  d, # e\n# f\n]\n    return (g if\nh else\n  i)\n    z\n",
    "dedented comments": "def f():\n    a\n# c\n    b\n  # d\n        # e\nclass A:\n    @x\n# c\n    def f(): ...\n",
    "comments before clauses": "if a:\n    b\n# c\nelse:\n    c\n    # d\ntry:\n    a\n  # c\nfinally:\n    b\n# e\n",
    "backslashes between tokens": "import a.\\\n  b as \\\nc\nif a and \\\nb:\n    x = \\\n1\n    \\\n    y\n",
    "a backslash before a blank line": "if a:\n    b \\\n\nc\n",
    "a tuple before an assignment": "a,\nb = c\nd, e # f\n[g] = h\ni = j,\nk = l\nif m: n,\no.p, q\n(r).s = t\n",
    "a starred subject": "match *(a), *b.c():\n    case _: pass\n",
    "strings beside other tokens": "a = 'b'.c('' 'd', \"e\"'f' f'{g}' 'h')if'i'in'j'else''[0]\nk = 'ﬁ'\nl: 'ﬁ'\n",
    semicolons: "import a; import b;\nif a: b; c;\nclass A: x: int; y: str;\n'doc' ; pass ;\n",
    "spaces in dotted names": "import a . b\nfrom . . a . b import c\nfrom ... import d\nfrom.import e\nx: a . b\n",
    "future imports": "from __future__ import (annotations as a, division,)\n",
    "a module under __future__": "from __future__.a import b\n",
    "parenthesised with":
      "with (a as b, c as d,): pass\nwith (a as e): pass\nwith (a, b): pass\nwith (a, b) as f: pass\nwith (a) as (g), b as (h, [i, *j]): pass\nwith a as b.c, d as e[f]: pass\nwith (a as k,): pass\n",
    "as after a loose expression":
      "with a if b else c as d: pass\nwith lambda: a as e: pass\nwith not a as f, a or b as g: pass\ntry: pass\nexcept A if b else C as h: pass\nexcept A or B as i: pass\n",
    "match patterns":
      "match a, *b:\n    case [c, *d] | (c, d) if e: pass\n    case {'k': f, g.h: _, **i}: pass\n    case J(k, l=m, n=O.P() as q) as r: pass\n    case -1 | 1+2j | 'a' 'b' | None: pass\n    case *_, s: pass\n    case u, *_: pass\n    case (t): pass\n    case type(match) | print(case=match): pass\n    case _: pass\n",
    "nested f-strings": `f"{a!r:{b}.{c}} {d=} {f'{e}'} {{g}} {h:>{i}} {(lambda j: j)(k)} {(l := 1)} {m:=5} {n!=o} {*p,}"\nrf'\\{q}' F"\\N{DIGIT ONE}{r}" f'''{\ns}'''\n`,
    "strings with backslashes": "a = r'\\'' + b'\\N{' + rb'\\\\' + b'\\u' + r'\\\n' + '''\\''''\nb = br\"\\\"\"; c\n",
    "numbers beside keywords": "x = [1if a else 2for b in c]; y = 0_0 + 00 + 09.5 + 09j + 1_0e1_0 + 0xE+a + 1..real\n",
    "stars in tuples":
      "def f():\n    for x in *a, *b.c(): yield *d, e\n    y = *[f], *(g)\n    z = *'a', *h\n    return *i, j\n",
    "stars in targets":
      "*a, b = c\n[*d] = e\n*(f, g), h = i\nfor *j, in k: pass\n() = l\n[] = m\n(n) = o\n*p.q, r = s\n",
    "stars before calls": "f(*a.b(), *c[0], *d or e, **f.g())\n[*a.b, *c(d) + e]\n*a.b(), c\n",
    "parenthesised annotated targets": "(a): int\n(b): int = 1\nc.d: int\ne[f]: int = 2\n",
    "a parenthesised augmented target": "(a) += b\n((c.d)) -= e\n",
    "deleted names": "del a, (b, [c]), d.e, f[g], (h)\ndef f():\n    del x\n    return x\n",
    "annotation precedence":
      "a: list[int] | a.b.C[int]\nb: a[b].c\nc: a[b].c[d] | e[f].g | None\nd: a[b][c]\ne: A[b] | C | d.E | (F | G)\nf: a[b](c)\ng: a[b] + c | d\nh: a[b] if c else d[e]\ni: type[a] | type[b].c\nj: a[b:c, ::d]\nk: a[b] | 'c' | d()\nl: a[()] | a[(b, c)] | a[b,]\nm: a[b] | c & d\nn: a[b] | c or d\no: a[b:c]\np: a[b] | c if d else e\n",
    "annotations in signatures":
      "def f(a: A[b] | c.D = 1, /, *b: B.c, d: 'D[e] | f.G', **e: (E)) -> F[g] | h.I[j]: ...\n",
    "strings in annotations":
      "a: 'A' 'B'\nb: Literal['x', -1, None] | Annotated['A', 'b', c(d)]\nc: '''\n  A |\n  B'''\nd: 'not valid ('\ne: 'A[\"B\"]'\nf: '\\x41'\ng: b'A'\nh: f'{A}'\ni: ''\nj: 'A # c'\nk: 'print'\n",
    "strings that only the grammar takes for types":
      "a: '010'\nb: 'x as y'\nc: 'a <> b'\nd: '`a`'\ne: 'await'\nf: 'async'\ng: '10L'\n",
    guards:
      "if TYPE_CHECKING: import a; import b\nif not t.TYPE_CHECKING:\n    c\nelse:\n    @d\n    class E: ...\n    # f\nif (TYPE_CHECKING):\n    g\nelif h: i\ndef f():\n    if TYPE_CHECKING:\n        import j\n",
    "class scopes":
      "def f(a, b):\n    class A(a):\n        a = 1\n        c = [a for _ in a if b]\n        def g(self, d=a) -> a: return a, __class__\n        h = lambda e=a: a + e\n",
    "global and nonlocal":
      "def f():\n    a = b = 1\n    def g():\n        global a, os\n        nonlocal b\n        import os\n        a = b = 2\n        def h(): return a, b\n    class C:\n        global b\n        b = 3\n        def m(): return b\n",
    walruses:
      "[a := b for b in c if (d := b)]\ndef f():\n    [[(e := g) for g in h] for h in i]\n    return e, g, lambda: (j := 1) + j\n(k := l if m else n)\nf(o := 1)\n",
    "a walrus before a conditional": "def f():\n    if a := b if c else lambda: a: pass\n",
    "lambdas in loose places":
      "a = lambda b: b if b else lambda c: (b, c)\n[d for d in e if (lambda: d)]\nf = g if h else lambda i: i if i else i\n",
    "private names":
      "class _A:\n    __b = __c\n    def f(self, __d): import __e; return __d, __b, __e, __f__\n    class __G:\n        __h\nclass __:\n    __i\n",
    "a private global": "class A:\n    def f():\n        global __b\n        __b = _A__b = 1\n",
    "async code":
      "async def f():\n    async with a as b, c: await d ** e\n    async for g in h: [i async for i in await j]\n    await k.l(m)[n]\n    return -await o, await (p)\n",
    "names in calls that hintshift knows":
      "from typing import cast\nglobals()[a] = b\nglobals().get('c', d)\nsys.modules[e]\ncast(F, g)\nT = TypeVar('T', bound=H)\ngetattr(i, j)\n",
    decorators: "@a.b[c]\n@(d)\n@e if f else g\n@lambda h: h\nasync def i(): ...\n",
    "a long chain of operators": `x = ${"a + b * c - ".repeat(120)}d\ny: ${"A[b] | ".repeat(150)}C\n`,
    "a long chain of calls": `x = a${".b(c)".repeat(140)}\n`,
    "many brackets": `x = ${"[(".repeat(40)}a${",)]".repeat(40)}\n`,
  },
  11: {
    "except star": "try: pass\nexcept* A as b: pass\nexcept *(C, D): pass\nexcept * E: pass\n",
    "stars in subscripts":
      "def f(*a: *Ts, **k: A[*Ts, b]) -> A[*tuple[b, ...], *c.D]: ...\nx[*a]\nx[*(a, b), *[c]] = 1\n",
    "stars before annotations":
      "def f(*a: *tuple[int, ...]): ...\ndef g(*a: *b.Ts): ...\ndef h(*a: *'Ts'): ...\ndef i(*a: '*Ts'): ...\n",
  },
  12: {
    "type statements":
      "type A = b\ntype C[T: D, *Ts, **P] = E[T] | f.G[*Ts]\ntype type = type\ntype match = 'H'\nif a: type I = J; type K = L\n",
    "type parameters":
      "class A[T: (b, c)](D[T], e=T):\n    F = 1\n    def g[U: F](self, h: U = T) -> F: return T, U, F\n    type I[V] = (F, V, lambda: F)\n",
    "private type parameters":
      "class A[__T](b[__T], __c):\n    d = __T\n    def e[__U](f: __T, g: __U): return __T, __U\n    type H[__V] = (__T, __V)\n",
    "quotes reused in f-strings": `f"{a["b"]} {f"{c:{"d"}}"} {'\\n'.join(e)} {\nf # c\n}"\n`,
  },
  13: {
    "defaults of type parameters":
      "class A[T = int, U: b.C = D[e] | F, *Ts = *tuple[int], **P = [g, h]]: ...\ndef f[T: (a, b) = a](x=1): ...\ntype B[T: A | B = C] = T\n",
    "a default beside an f-string with reused quotes": `x = f"{a["("]}"\nclass A[T = int]:\n    y: T\n`,
  },
  14: {
    "handlers with a trailing comma": "try: a\nexcept B,: b\nexcept C, D ,:\n    c\n",
    "t-strings": `x = t"{a!r:{b}} {t'{c}'}" rt'\\{d}' T"""{e}"""\ny: t"A"\n`,
    "except without parentheses": "try: pass\nexcept A, b.C: pass\ntry: pass\nexcept* D, E: pass\n",
  },
};

export function casesUpTo(minor) {
  return Object.entries(VALID_CASES).flatMap(([since, cases]) => (Number(since) <= minor ? Object.entries(cases) : []));
}
