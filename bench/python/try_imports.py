"""Runs import statements, each as if it stood in a given module.

Usage: try_imports.py REPORT, with JSON on standard input: `beforeImport`, and `statements`, each with
`code`, `package`, and `host`, a module to load first or null. REPORT gets a list: for each
statement whether it ran, or null if its host did not load.
"""

from __future__ import annotations

import functools
import json
import os
import sys
from pathlib import Path

import loopback_only


@functools.cache
def runs(code: str, package: str) -> bool:
    try:
        exec(code, {"__name__": f"{package}._", "__package__": package})
    except BaseException:
        return False
    return True


if __name__ == "__main__":
    request = json.load(sys.stdin)
    report = Path(sys.argv.pop())
    loopback_only.install()
    sys.path.append(os.getcwd())
    exec(request["beforeImport"], {})
    outcomes = [
        runs(each["code"], each["package"]) if each["host"] is None or runs(f"import {each['host']}", "") else None
        for each in request["statements"]
    ]
    report.write_text(json.dumps(outcomes))
    os._exit(0)  # A module may have started a thread.
