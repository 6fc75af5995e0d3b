"""The wheel's command: starts the program that lies beside this file, with the Node.js on PATH."""

import json
import os
import re
import shutil
import subprocess
import sys

PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "program")
WAYS_TO_GET_NODE = """\
Install it from https://nodejs.org/en/download, or with one of:
  brew install node
  winget install OpenJS.NodeJS.LTS
  conda install -c conda-forge nodejs
"""


def numbers(version: str) -> "tuple[int, ...]":
    return tuple(int(part) for part in re.findall(r"\d+", version))


def fault_of(node: "str | None", oldest: str) -> "str | None":
    if node is None:
        return "there is no node on PATH"
    try:
        answer = subprocess.run([node, "--version"], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError as error:
        return f"{node} cannot be run: {error.strerror}"
    version = re.match(rb"v(\d+\.\d+\.\d+)", answer.stdout)
    if version is None:
        return f"{node} does not tell its version: {(answer.stderr or answer.stdout).decode(errors='replace').strip()!r}"
    found = version.group(1).decode()
    return f"{node} is version {found}" if numbers(found) < numbers(oldest) else None


def main() -> int:
    with open(os.path.join(PROGRAM, "package.json"), encoding="utf-8") as file:
        oldest = json.load(file)["engines"]["node"].lstrip(">=")
    node = shutil.which("node")
    fault = fault_of(node, oldest)
    if fault is not None:
        sys.stderr.write(f"error: hintshift needs Node.js {oldest} or later, but {fault}.\n{WAYS_TO_GET_NODE}")
        return 2
    command = [node, os.path.join(PROGRAM, "bin", "hintshift.js"), *sys.argv[1:]]
    environment = {**os.environ, "HINTSHIFT_INSTALLED_FOR": sys.executable}
    # On Windows, exec would hand the console back while the program still runs.
    if os.name != "nt":
        os.execve(node, command, environment)
    try:
        return subprocess.call(command, env=environment)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
