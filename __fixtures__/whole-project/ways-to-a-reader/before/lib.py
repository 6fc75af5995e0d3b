import typing, inspect, functools, sys
from typing import get_type_hints as hints
read = hints
class Service:
    def describe(self):
        return read(self.handle)
class Command:
    def __init__(self, fn): self.fn = fn
    def __call__(self, *a): return self.check()
    def check(self): return read(self.fn)
class Box:
    def __init__(self): self.items = {}
    def put(self, k, v): self.items[k] = {"fn": v}
    def go(self):
        return [read(e["fn"]) for e in self.items.values()]
def first(*fs):
    f, *_ = fs
    return read(f)
def by_name(obj, name): return read(getattr(obj, name))
def gen(fs):
    yield from fs
def ann(cls):
    out = {}
    for b in reversed(cls.__mro__):
        out.update(b.__dict__.get("__annotations__", {}))
    return out
def use(spec): return read(spec.target)
class Spec: pass
def late(reader, f): return reader(f)
