"""Imports each module of some packages as the first that a program asks for.

Usage: import_each.py REPORT, with JSON on standard input: `packages`, `beforeImport`, and
optionally `only`, a list of modules, and `together`, to import all in one process. REPORT gets a line
of JSON for each module: its name and its error, or null.
"""

from __future__ import annotations

import gc
import importlib
import json
import os
import signal
import sys
import traceback

import loopback_only
from package_modules import modules_of

SECONDS_A_MODULE = 120


def record(module: str, error: str | None) -> None:
    os.write(report, f"{json.dumps([module, error])}\n".encode())


def describe_error() -> str:
    return traceback.format_exc(limit=-4)


def load(name: str) -> str | None:
    signal.alarm(SECONDS_A_MODULE)
    try:
        importlib.import_module(name)
    except BaseException:
        return describe_error()
    finally:
        signal.alarm(0)
    return None


def visit(name: str, modules: list[str]) -> None:
    """Python always loads a package before its modules, so they can share that work through a fork."""
    inside = [module for module in modules if module.startswith(f"{name}.")]
    if not inside and name in sys.modules:
        return record(name, None)
    gc.freeze()
    if child := os.fork():
        if status := os.waitpid(child, 0)[1]:
            record(name, f"the process ended with status {status}")
        return
    if error := load(name):
        for module in [name, *inside]:
            record(module, error)
    else:
        record(name, None)
        depth = name.count(".") + 2
        for below in sorted({".".join(module.split(".")[:depth]) for module in inside}):
            visit(below, inside)
    os._exit(0)


if __name__ == "__main__":
    request = json.load(sys.stdin)
    report = os.open(sys.argv[1], os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_APPEND)
    del sys.argv[1:]
    loopback_only.install()
    # Importing a __main__ would run the program.
    wanted = request.get("only") or [name for name in modules_of(request["packages"]) if "__main__" not in name]
    sys.path.append(os.getcwd())
    try:
        exec(request["beforeImport"], {})
    except Exception:
        for module in wanted:
            record(module, describe_error())
    else:
        if request.get("together"):
            for module in wanted:
                record(module, load(module))
        else:
            for package in sorted({module.split(".")[0] for module in wanted}):
                visit(package, wanted)
    os._exit(0)  # A module may have started a thread.
