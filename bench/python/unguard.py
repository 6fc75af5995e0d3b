"""Takes imports out of `if TYPE_CHECKING:` in the current folder, where the project still loads that way.

JSON on standard input: `packages`, `beforeImport`, `keep` (globs of files to leave) and `requiredOnly`,
the Python of an environment without the optional dependencies. An import stays if it fails, needs an optional
dependency that its module does not, would close a cycle, or binds a name that has another meaning.
"""

from __future__ import annotations

import ast
import json
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from import_graph import Import, ImportGraph, Module
from moved_imports import SCOPES, guard_names, is_guard
from package_modules import modules_of, modules_under

# No tool moves these, and they are mostly guarded for an older Python's sake.
TYPING = {"typing", "typing_extensions"}


@dataclass
class Candidate:
    module: Module
    guard: ast.If
    statement: Import


def bound_names(node: ast.AST) -> list[str]:
    if isinstance(node, Import):
        return [alias.asname or alias.name for alias in node.names]
    if isinstance(node, SCOPES):
        return [node.name]
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        return [node.id]
    return [name for child in ast.iter_child_nodes(node) for name in bound_names(child)]


def candidates_in(module: Module) -> list[Candidate]:
    names, bindings = guard_names(module.tree), Counter(bound_names(module.tree))
    return [
        Candidate(module, guard, statement)
        for guard in module.tree.body
        if isinstance(guard, ast.If) and is_guard(guard.test, names) and not guard.orelse
        for statement in guard.body
        if isinstance(statement, Import)
        and statement.lineno > guard.lineno
        and not TYPING & {getattr(statement, "module", None), statement.names[0].name}
        and all(bindings[name] == 1 and name != "*" for name in bound_names(statement))
    ]


def try_imports(python: str, before: str, candidates: list[Candidate], *, in_host: bool) -> list[bool | None]:
    statements = [
        {"code": ast.unparse(c.statement), "package": c.module.package, "host": c.module.name if in_host else None}
        for c in candidates
    ]
    with tempfile.NamedTemporaryFile() as report:
        command = [python, Path(__file__).with_name("try_imports.py"), report.name]
        request = json.dumps({"beforeImport": before, "statements": statements})
        subprocess.run(command, input=request, text=True, check=True)
        return json.load(report)


def those_that_load(candidates: list[Candidate], shipped: set[str], request: dict) -> list[Candidate]:
    before = request["beforeImport"]
    inside = [c for c in candidates if c.module.name in shipped and "__main__" not in c.module.name]
    outcomes = dict(zip(map(id, inside), try_imports(request["requiredOnly"], before, inside, in_host=True)))
    rest = [c for c in candidates if outcomes.get(id(c)) is None]
    outcomes |= zip(map(id, rest), try_imports(sys.executable, before, rest, in_host=False))
    return [c for c in candidates if outcomes[id(c)]]


def span(node: ast.stmt) -> range:
    return range(node.lineno - 1, node.end_lineno)


def rewrite(module: Module, leaving: list[Candidate]) -> None:
    lines = [line.decode() for line in module.path.read_bytes().splitlines(keepends=True)]
    added = [""] * len(lines)
    imports = [node for node in module.tree.body if isinstance(node, Import)]
    for candidate in leaving:
        guard, statement = candidate.guard, candidate.statement
        anchor = max((node.end_lineno for node in imports if node.lineno < guard.lineno), default=guard.lineno - 1)
        for index in span(statement):
            added[anchor - 1] += lines[index].removeprefix(" " * statement.col_offset)
            lines[index] = ""
        guard.body.remove(statement)
        if not guard.body:
            module.tree.body.remove(guard)
            first = guard.lineno - 1
            while lines[first - 1].isspace():
                first -= 1
            for index in range(first, guard.end_lineno):
                lines[index] = ""
    if not any(isinstance(node, ast.Name) and node.id == "TYPE_CHECKING" for node in ast.walk(module.tree)):
        for statement in imports:
            others = [alias for alias in statement.names if alias.name != "TYPE_CHECKING" or alias.asname]
            if others != statement.names:
                statement.names = others
                for index in span(statement):
                    lines[index] = ""
                lines[statement.lineno - 1] = f"{ast.unparse(statement)}\n" if others else ""
    module.path.write_bytes("".join(line + more for line, more in zip(lines, added)).encode())


def main(request: dict) -> None:
    warnings.simplefilter("ignore")
    root = Path.cwd()
    shipped = modules_of(request["packages"])
    others = {name: path for name, path in modules_under(root, root).items() if path not in shipped.values()}
    modules = []
    for name, path in (shipped | others).items():
        try:
            modules.append(Module(name, path, ast.parse(path.read_bytes())))
        except SyntaxError:
            continue  # Written for a newer Python than this one, or broken on purpose.
    graph = ImportGraph(modules)
    free = [m for m in modules if not any(fnmatch(str(m.path.relative_to(root)), glob) for glob in request["keep"])]
    loading = those_that_load([c for module in free for c in candidates_in(module)], set(shipped), request)
    leaving = [c for c in loading if graph.add_unless_cyclic(c.module, c.statement)]
    for module in free:
        if own := [c for c in leaving if c.module is module]:
            rewrite(module, own)


if __name__ == "__main__":
    main(json.load(sys.stdin))
