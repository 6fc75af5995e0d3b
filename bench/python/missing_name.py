"""Says how a file fails in real Python for want of a name, or says nothing.

Usage: missing_name.py REPORT, with JSON on standard input: `packages`, `beforeImport`, `path` and `name`.
That a guarded name cannot be evaluated is no failure: the import has to raise, or compiled code has to load the name.
"""

from __future__ import annotations

import ast
import dis
import importlib
import traceback
from collections.abc import Iterator
from pathlib import Path
from types import CodeType

from import_request import answer
from moved_imports import guard_names, is_guard
from package_modules import modules_of


def compile_without_guards(path: Path) -> CodeType:
    tree = ast.parse(path.read_bytes())
    names = guard_names(tree)
    for node in ast.walk(tree):
        if isinstance(node, ast.If) and is_guard(node.test, names):
            node.test = ast.copy_location(ast.Constant(False), node.test)
    return compile(tree, path, "exec", dont_inherit=True)


def loads_of(name: str, code: CodeType) -> Iterator[str]:
    for instruction in dis.get_instructions(code):
        if isinstance(instruction.argval, CodeType):
            yield from loads_of(name, instruction.argval)
        elif instruction.opname == "LOAD_GLOBAL" and instruction.argval == name:
            yield f"{code.co_qualname} loads it at line {instruction.positions.lineno}"


def failure_of(path: Path, name: str, packages: list[str]) -> str:
    installed = {file: module for module, file in modules_of(packages).items()}
    dotted = installed.get(path.resolve()) or ".".join(path.with_suffix("").parts).removesuffix(".__init__")
    try:
        module = importlib.import_module(dotted)
    except (NameError, ImportError, AttributeError, TypeError) as error:
        line = traceback.extract_tb(error.__traceback__)[-1].line or ""
        return f"importing it raises {error!r}" if name in f"{error} {line}" else ""
    try:
        eval(name, vars(module))
    except (NameError, AttributeError, SyntaxError) as error:
        code = compile_without_guards(path)
        return next((f"{load}: {error}" for load in loads_of(name.partition(".")[0], code)), "")
    return ""


if __name__ == "__main__":
    answer(lambda request: failure_of(Path(request["path"]), request["name"], request["packages"]))
