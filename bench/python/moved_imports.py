"""Lists the module-level imported names that are unguarded in one tree and only guarded in another.

Usage: moved_imports.py BEFORE AFTER, with a JSON list of relative paths on standard input.
It knows nothing of the tool that made the change.
"""

from __future__ import annotations

import ast
import json
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def guard_names(module: ast.Module) -> set[str]:
    aliases = (node for node in ast.walk(module) if isinstance(node, ast.alias))
    return {"TYPE_CHECKING", "MYPY"} | {a.asname for a in aliases if a.name == "TYPE_CHECKING" and a.asname}


def is_guard(test: ast.expr, names: set[str]) -> bool:
    if isinstance(test, ast.Attribute):
        return test.attr == "TYPE_CHECKING"
    return isinstance(test, ast.Name) and test.id in names


def walk(node: ast.AST, guarded: bool, names: set[str]) -> Iterator[tuple[str, str, int, bool]]:
    """Yield (bound name, what it is, line, whether guarded) for each import outside functions and classes."""
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        origin = f"{'.' * node.level}{node.module or ''}:" if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names:
            yield alias.asname or alias.name, origin + alias.name, alias.lineno, guarded
    elif isinstance(node, ast.If):
        test = node.test
        negated = isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not) and is_guard(test.operand, names)
        for child in node.body:
            yield from walk(child, guarded or is_guard(test, names), names)
        for child in node.orelse:
            yield from walk(child, guarded or negated, names)
    elif not isinstance(node, (*SCOPES, ast.expr)):
        for child in ast.iter_child_nodes(node):
            yield from walk(child, guarded, names)


def imports(path: Path, *, guarded: bool) -> dict[tuple[str, str], int]:
    module = ast.parse(path.read_bytes())
    found = walk(module, False, guard_names(module))
    return {(name, origin): line for name, origin, line, under_guard in found if under_guard == guarded}


def main(before: Path, after: Path) -> None:
    warnings.simplefilter("ignore")
    moves, unparsable = [], []
    for path in json.load(sys.stdin):
        try:
            was_unguarded = imports(before / path, guarded=False)
        except SyntaxError:
            continue  # Written for a newer Python than this one, or broken on purpose.
        try:
            only_guarded = imports(after / path, guarded=True).keys() - imports(after / path, guarded=False).keys()
        except SyntaxError:
            unparsable.append(path)
            continue
        for (name, origin), line in was_unguarded.items():
            if (name, origin) in only_guarded:
                moves.append({"path": path, "line": line, "name": name, "origin": origin})
    json.dump({"moves": moves, "unparsable": unparsable}, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
