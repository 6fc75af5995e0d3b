"""Lists what a release did to each function, given the folders of the release before and of itself.

Prints JSON: for each function that is new or changed, its file as it would be without that one change.
"""

from __future__ import annotations

import ast
import json
import sys
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator


def functions_in(body: list[ast.stmt], prefix: str = "") -> Iterator[tuple[str, slice]]:
    for node in body:
        if isinstance(node, ast.ClassDef):
            yield from functions_in(node.body, f"{prefix}{node.name}.")
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
            first = min(each.lineno for each in [node, *node.decorator_list])
            yield prefix + node.name, slice(first - 1, node.end_lineno)


def tree_of(text: bytes) -> ast.Module | None:
    try:
        return ast.parse(text)
    except (SyntaxError, ValueError):
        return None


def undone(earlier: bytes, later: bytes) -> Iterator[bytes]:
    old_tree, new_tree = tree_of(earlier), tree_of(later)
    if old_tree is None or new_tree is None:
        return
    old_lines, lines = earlier.splitlines(keepends=True), later.splitlines(keepends=True)
    old_spans = dict(functions_in(old_tree.body))
    for name, span in dict(functions_in(new_tree.body)).items():
        old = old_lines[old_spans.get(name, slice(0))]
        if old == lines[span]:
            continue
        text = b"".join([*lines[: span.start], *old, *lines[span.stop :]])
        if tree_of(text) is not None:
            yield text


def edits_between(earlier: Path, later: Path) -> Iterator[dict[str, str]]:
    for path in sorted(file.relative_to(later) for file in later.rglob("*.py")):
        if (earlier / path).is_file():
            for text in undone((earlier / path).read_bytes(), (later / path).read_bytes()):
                yield {"path": path.as_posix(), "before": text.decode("latin-1")}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    json.dump(list(edits_between(Path(sys.argv[1]), Path(sys.argv[2]))), sys.stdout)
