"""Filters a JSON list of paths on standard input down to the files that Python parses."""

from __future__ import annotations

import ast
import json
import sys
import warnings
from pathlib import Path


def parses(path: str) -> bool:
    try:
        ast.parse(Path(path).read_bytes())
    except (SyntaxError, ValueError):
        return False
    return True


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    json.dump([path for path in json.load(sys.stdin) if parses(path)], sys.stdout)
