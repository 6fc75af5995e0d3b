import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, mustRun, run } from "./cli.ts";

const ENVIRONMENTS = join(CHECKOUT, ".test-envs");

/**
 * A Python with the packages of `requirements/NAME.txt`, installed on first use. `bare` has none.
 * It is built aside and renamed, so that test files that run at once never see half of one.
 */
export function pythonWith(name = "bare") {
  const requirements =
    name === "bare" ? "" : readFileSync(join(CHECKOUT, `__tests__/support/requirements/${name}.txt`), "utf8");
  const folder = join(ENVIRONMENTS, `${name}-${createHash("sha1").update(requirements).digest("hex").slice(0, 8)}`);
  if (!existsSync(folder)) {
    const draft = `${folder}.${process.pid}`;
    mkdirSync(ENVIRONMENTS, { recursive: true });
    mustRun(process.env.PYTHON ?? "python3", ["-m", "venv", ...(requirements ? [] : ["--without-pip"]), draft]);
    writeFileSync(join(draft, "requirements.txt"), requirements);
    if (requirements)
      mustRun(join(draft, "bin/python"), ["-m", "pip", "install", "-q", "-r", join(draft, "requirements.txt")]);
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  }
  return join(folder, "bin/python");
}

/** What `main.py` prints, and the last line of its error if it fails. */
export function runMain(python, root, paths = []) {
  const env = { PYTHONDONTWRITEBYTECODE: "1", PYTHONPATH: paths.map((path) => join(root, path)).join(":") };
  const { code, stdout, stderr } = run(python, ["main.py"], { cwd: root, env });
  return { stdout, error: code === 0 ? undefined : stderr.trim().split("\n").at(-1) };
}
