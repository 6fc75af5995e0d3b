import { cpSync, existsSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import {
  CHECKOUT,
  guarded,
  moduleThatMoves,
  mustRun,
  project,
  run,
  temporaryFolder,
  writeTree,
} from "../support/cli.ts";
import { commitAll } from "../support/git.ts";

const PACKAGED = ["package.json", "package-lock.json", "tsconfig.json", ".gitignore", ".pre-commit-hooks.yaml"];
const FOLDERS = ["bin", "docs", "scripts", "src", "transforms"];
const SOURCE = moduleThatMoves("decimal.Decimal");

const FOR_NPM = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};

/** A PATH with no compiler, no make and no Python. */
const bareTools = temporaryFolder();
const env = { PATH: bareTools, ...FOR_NPM };
/** The sources as they are now, committed or not. */
const repository = temporaryFolder();

let revision = "";
beforeAll(() => {
  symlinkSync(process.execPath, join(bareTools, "node"));
  for (const tool of ["npm", "git", "sh", "env", "sed", "basename", "uname"]) {
    symlinkSync(realpathSync(mustRun("sh", ["-c", `command -v ${tool}`]).trim()), join(bareTools, tool));
  }
  for (const path of [...PACKAGED, ...FOLDERS])
    cpSync(join(CHECKOUT, path), join(repository, path), { recursive: true });
  revision = commitAll(repository);
});

function install(specifier) {
  const consumer = writeTree(temporaryFolder(), { "package.json": '{ "type": "module" }' });
  mustRun("npm", ["install", specifier], { cwd: consumer, env });
  return consumer;
}

function expectToMigrate(command) {
  // A glob and a legacy encoding need the packages that are loaded late.
  const root = project({ "a.py": `# coding: shift_jis\n${SOURCE}`, "skipped.py": SOURCE });
  mustRun(command, ["--write", "--exclude", "skip*.{py,pyi}"], { cwd: root, env });
  expect([guarded(root, "a.py"), guarded(root, "skipped.py")]).toEqual([["Decimal"], []]);
}

test("from a git URL", () => {
  expectToMigrate(join(install(`git+file://${repository}`), "node_modules/.bin/hintshift"));
});

describe("from a fresh clone and its tarball", () => {
  const clone = temporaryFolder();
  let consumer = "";
  beforeAll(() => {
    mustRun("git", ["clone", "-q", repository, clone]);
    mustRun("npm", ["ci"], { cwd: clone, env });
  });

  test("npm ci is the only step that the clone needs", () => {
    expectToMigrate(join(clone, "bin/hintshift.js"));
  });

  describe("the tarball", () => {
    beforeAll(() => {
      const tarball = mustRun("npm", ["pack", "--silent"], { cwd: clone, env }).trim().split("\n").at(-1);
      consumer = install(join(clone, tarball));
    });

    test("migrates", () => {
      expect(existsSync(join(consumer, "node_modules/hintshift/src"))).toBe(false);
      expectToMigrate(join(consumer, "node_modules/.bin/hintshift"));
    });

    test("verifies", () => {
      const stdout = mustRun(join(consumer, "node_modules/.bin/hintshift"), ["--verify", "--format", "json"], {
        cwd: project({ "a.py": SOURCE }),
      });
      expect(JSON.parse(stdout).verification.modulesImported).toBe(1);
    });

    test("has a typed library that plans, diffs, applies and undoes", () => {
      const root = project({ "a.py": SOURCE, "b.py": SOURCE });
      writeTree(consumer, {
        "use.ts": `
          import { apply, diff, type Plan, plan, undo } from "hintshift";
          const planned: Plan = await plan({ cwd: ${JSON.stringify(root)}, options: { strategy: "quote" } });
          const files = planned.select((change) => change.path === "b.py");
          const patched = diff(files).toString().match(/^\\+\\+\\+ .*/gm);
          console.log(JSON.stringify([patched, apply(planned, files).written, undo(planned.root).restored]));
          // @ts-expect-error: the types are real ones
          export const wrong = () => plan({ options: { strategy: "guess" } });
        `,
      });
      const types = ["--types", "node", "--typeRoots", join(CHECKOUT, "node_modules/@types")];
      const tsc = join(CHECKOUT, "node_modules/.bin/tsc");
      mustRun(tsc, ["--strict", "--module", "nodenext", "--target", "es2023", ...types, "use.ts"], { cwd: consumer });
      expect(JSON.parse(mustRun("node", ["use.js"], { cwd: consumer }))).toEqual([["+++ b/b.py"], ["b.py"], ["b.py"]]);
    });
  });
});

test("as a hook of the real pre-commit", () => {
  const tools = temporaryFolder();
  mustRun("python3", ["-m", "venv", tools]);
  mustRun(join(tools, "bin/pip"), ["install", "-q", "--no-compile", "pre-commit"]);
  const modules = Array.from({ length: 12 }, (_, index) => `module_${index}.py`);
  const hooks = [
    { id: "hintshift", language_version: "system" },
    { id: "hintshift-check", language_version: "system" },
  ];
  const root = project({
    ...Object.fromEntries(modules.map((path) => [path, SOURCE])),
    ".pre-commit-config.yaml": JSON.stringify({ repos: [{ repo: repository, rev: revision, hooks }] }),
  });
  commitAll(root);
  const preCommit = (hook) =>
    run(join(tools, "bin/pre-commit"), ["run", hook, "--all-files"], {
      cwd: root,
      env: { PRE_COMMIT_HOME: join(tools, "store"), ...FOR_NPM },
    });

  expect(preCommit("hintshift-check")).toMatchObject({ code: 1, stdout: expect.stringContaining("module_0.py:1:") });
  const { code, stdout } = preCommit("hintshift");
  expect(code).toBe(1);
  expect(stdout.match(/written to .*/g)).toEqual(["written to 12 of 12 files"]);
  expect(modules.map((path) => guarded(root, path))).toEqual(modules.map(() => ["Decimal"]));
  expect(preCommit("hintshift").code).toBe(0);
});
