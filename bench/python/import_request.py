"""The frame of a script that imports a project's modules: JSON on standard input, the report's path as last argument."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

import loopback_only


def answer(report_on: Callable[[dict], str]) -> NoReturn:
    request = json.load(sys.stdin)
    report = Path(sys.argv.pop())
    loopback_only.install()
    sys.path.append(os.getcwd())
    exec(request["beforeImport"], {})
    report.write_text(report_on(request))
    os._exit(0)  # A module may have started a thread.
