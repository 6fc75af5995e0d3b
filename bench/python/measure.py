"""Runs a command and prints its wall time and peak memory as JSON. Node cannot read a child's peak.

Usage: measure.py OUTPUT_PREFIX SECONDS ADDRESS_SPACE_BYTES COMMAND...   (0 bytes means no cap)
"""

from __future__ import annotations

import json
import os
import resource
import signal
import subprocess
import sys
import time

# ru_maxrss counts bytes on macOS and kibibytes elsewhere.
MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


def measure(output_prefix: str, time_limit: int, address_space: int, command: list[str]) -> dict[str, object]:
    if address_space:
        resource.setrlimit(resource.RLIMIT_AS, (address_space, address_space))
    with open(f"{output_prefix}.out", "wb") as stdout, open(f"{output_prefix}.err", "wb") as stderr:
        started = time.perf_counter()
        # A group of its own, so that its workers can be stopped with it.
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, process_group=0)
        for stop in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: os.killpg(child.pid, signal.SIGKILL))
        signal.alarm(time_limit)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        signal.alarm(0)
    return {
        "seconds": seconds,
        "peakBytes": usage.ru_maxrss * MAXRSS_UNIT,
        "exitCode": os.waitstatus_to_exitcode(status),
        "timedOut": seconds >= time_limit,
    }


if __name__ == "__main__":
    json.dump(measure(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4:]), sys.stdout)
