"""Which of a project's modules load which, read from their text."""

from __future__ import annotations

import ast
import importlib.util
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from moved_imports import guard_names, is_guard

Import = ast.Import | ast.ImportFrom


@dataclass
class Module:
    name: str
    path: Path
    tree: ast.Module

    @property
    def package(self) -> str:
        return self.name if self.path.stem == "__init__" else self.name.rpartition(".")[0]


def loading_imports(node: ast.AST, guards: set[str]) -> Iterator[Import]:
    if isinstance(node, Import):
        yield node
    elif not isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.expr)):
        guarded = isinstance(node, ast.If) and is_guard(node.test, guards)
        for child in node.orelse if guarded else ast.iter_child_nodes(node):
            yield from loading_imports(child, guards)


def ancestors(name: str) -> set[str]:
    parts = name.split(".")
    return {".".join(parts[:length]) for length in range(1, len(parts))}


class ImportGraph:
    def __init__(self, modules: list[Module]) -> None:
        self.edges: dict[str, set[str]] = {module.name: set() for module in modules}
        for module in modules:
            for statement in loading_imports(module.tree, guard_names(module.tree)):
                self.edges[module.name] |= self.loaded_by(module, statement)

    def loaded_by(self, module: Module, statement: Import) -> set[str]:
        names = {alias.name for alias in statement.names}
        if isinstance(statement, ast.ImportFrom):
            try:
                source = importlib.util.resolve_name("." * statement.level + (statement.module or ""), module.package)
            except ImportError:
                return set()
            names = {f"{source}.{name}" if f"{source}.{name}" in self.edges else source for name in names}
        # The packages around a module have begun to load before it.
        above = {package for name in names for package in ancestors(name)} - ancestors(module.name) - {module.name}
        return (names | above) & self.edges.keys()

    def add_unless_cyclic(self, module: Module, statement: Import) -> bool:
        loaded = self.loaded_by(module, statement)
        reached, queue = set(loaded), list(loaded)
        while queue:
            further = self.edges[queue.pop()] - reached
            reached |= further
            queue += further
        if module.name in reached:
            return False
        self.edges[module.name] |= loaded
        return True
