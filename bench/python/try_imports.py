"""Runs import statements, each as if it stood in a given module.

Usage: try_imports.py REPORT, with JSON on standard input: `beforeImport`, and `statements`, each with
`code`, `package`, and `host`, a module to load first or null. REPORT gets a list: for each
statement whether it ran, or null if its host did not load.
"""

from __future__ import annotations

import functools
import json

from import_request import answer


@functools.cache
def runs(code: str, package: str) -> bool:
    try:
        exec(code, {"__name__": f"{package}._", "__package__": package})
    except BaseException:
        return False
    return True


def outcomes_of(statements: list[dict]) -> list[bool | None]:
    return [
        runs(each["code"], each["package"]) if each["host"] is None or runs(f"import {each['host']}", "") else None
        for each in statements
    ]


if __name__ == "__main__":
    answer(lambda request: json.dumps(outcomes_of(request["statements"])))
