import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";

const found = new Map();

/** A real CPython 3.14 or 3.15, if there is one: named by `PYTHON_3_15`, on PATH, or where `.ci/run` puts it. */
export function newPython(version) {
  if (!found.has(version)) {
    const candidates = [
      process.env[`PYTHON_${version.replace(".", "_")}`] ?? [],
      `python${version}`,
      join(tmpdir(), `hintshift-python${version}/bin/python`),
    ].flat();
    const ask = (python) =>
      spawnSync(python, ["-c", "import sys; print('%d.%d' % sys.version_info[:2], sys.executable)"]);
    const answer = candidates
      .map((python) => String(ask(python).stdout))
      .find((text) => text.startsWith(`${version} `));
    found.set(version, answer?.slice(version.length + 1).trim());
  }
  return found.get(version);
}

/** `test`, or without that Python `test.skip` and a line that says what is left out. */
export function testOn(version, what) {
  if (newPython(version) !== undefined) return test;
  process.stderr.write(
    `Skipped for lack of Python ${version} (name one in PYTHON_${version.replace(".", "_")}): ${what}\n`,
  );
  return test.skip;
}
