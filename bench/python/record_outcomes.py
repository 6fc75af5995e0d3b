"""A pytest plugin that writes each test's outcome as a line of JSON.

BENCH_OUTCOMES is the file to write, BENCH_PACKAGE the package whose location is recorded.
BENCH_ONE_IN cuts the suite down to every so many tests of each file. BENCH_SELECTION, if set,
is a JSON list of the only tests to run.
"""

from __future__ import annotations

import gc
import itertools
import json
import os
import re
import sys
from collections import defaultdict
from datetime import date

import loopback_only
import pytest

loopback_only.install()

# Taken now, because tests freeze the clock.
TODAY = date.today()


def stable_id(node_id: str) -> str:
    """Drop what differs between two runs of the same test: addresses, and times of today."""
    return re.sub(rf"(?<= at )0x[0-9a-f]+|{TODAY}T[\d:.]+", "", node_id)


class Recorder:
    def __init__(self, path: str, package: str) -> None:
        # Opened now and written to directly, because tests patch open and print.
        self.file = open(path, "ab", buffering=0)
        self.package = package

    def write(self, **record: object) -> None:
        self.file.write(f"{json.dumps(record)}\n".encode())

    def pytest_unconfigure(self) -> None:
        self.file.close()

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self.write(kind="collection-error", id=report.nodeid, detail=report.longreprtext)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.passed and report.when != "call":
            return
        outcome = report.outcome
        if report.failed and getattr(report, "wanted_network", False):
            outcome = "network"
        detail = report.longreprtext if report.failed else ""
        self.write(kind="test", id=stable_id(report.nodeid), outcome=outcome, detail=detail)

    def pytest_collection_finish(self) -> None:
        self.write(kind="location", path=getattr(sys.modules.get(self.package), "__file__", None))


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(Recorder(os.environ["BENCH_OUTCOMES"], os.environ["BENCH_PACKAGE"]))


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    if selection := os.environ.get("BENCH_SELECTION"):
        with open(selection, encoding="utf-8") as file:
            wanted = set(json.load(file))
        items[:] = [item for item in items if stable_id(item.nodeid) in wanted]
    else:
        one_in = int(os.environ["BENCH_ONE_IN"])
        counters = defaultdict(itertools.count)
        items[:] = [item for item in items if next(counters[item.nodeid.partition("::")[0]]) % one_in == 0]


def pytest_runtest_logstart() -> None:
    loopback_only.refused.clear()
    # Tests that force a collection then scan only their own objects. pytest's suite spent most of its time on that.
    gc.collect()
    gc.freeze()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    report = (yield).get_result()
    report.wanted_network = bool(loopback_only.refused)
