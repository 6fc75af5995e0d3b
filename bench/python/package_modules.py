"""Finds the modules of installed packages without importing them."""

from __future__ import annotations

import importlib.util
from pathlib import Path


def modules_under(folder: Path, root: Path) -> dict[str, Path]:
    """The files in `folder` that have a dotted name, counted from `root`."""
    modules = {}
    for path in sorted(folder.rglob("*.py")):
        parts = path.relative_to(root).with_suffix("").parts
        if all(part.isidentifier() for part in parts):
            modules[".".join(parts).removesuffix(".__init__")] = path
    return modules


def modules_of(packages: list[str]) -> dict[str, Path]:
    modules = {}
    for package in packages:
        folder = Path(next(iter(importlib.util.find_spec(package).submodule_search_locations)))
        modules |= modules_under(folder, folder.parent)
    return modules
