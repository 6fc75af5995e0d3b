import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { jest } from "@jest/globals";
import { Simulation } from "../../src/project/loading/import-order.ts";
import { plan } from "../../src/run/index.ts";
import { loadProject } from "../../src/run/planning/loading.ts";
import { Cache } from "../../src/run/reading/cache.ts";
import { InstalledFiles } from "../../src/run/reading/installed-files.ts";
import { Pool } from "../../src/run/reading/pool.ts";
import { readProjectFiles } from "../../src/run/reading/project-files.ts";
import { Parsed } from "../../src/run/reading/record-format.ts";
import { Store } from "../../src/run/reading/store.ts";
import { findEnvironment } from "../../src/source/environment.ts";
import { openWorkspace } from "../../src/source/workspace.ts";
import { loadReader } from "../../src/syntax/read.ts";
import { guarded, hintshift, moduleThatMoves, project, read } from "../support/cli.ts";

const SOURCE = moduleThatMoves("decimal.Decimal");

async function outcome(files) {
  const { changes, problems } = await plan({ cwd: project(files), options: { cache: false } });
  return { moved: changes.flatMap(({ path, names }) => names.map((name) => `${path} ${name}`)), problems };
}

afterEach(() => jest.restoreAllMocks());

test("a fault in reading is told once, with its line, and holds what those files may take", async () => {
  const sound = await loadReader();
  const reader = {
    read(text) {
      if (text.includes("cursed")) throw new RangeError("too deep");
      return sound.read(text);
    },
  };
  const cursed = "from a import Decimal\n\ncursed = 1\n";
  const cwd = project({ "a.py": SOURCE, "b.py": SOURCE, "c.py": cursed, "d.py": `${cursed}\n` });
  const store = new Store(new Cache(cwd, "cache", false), new Pool(reader, 1), reader);
  const workspace = openWorkspace({ cwd, paths: [], options: {} });
  const found = await readProjectFiles({ workspace, store, onProgress() {} });
  const loaded = loadProject(workspace, found, new InstalledFiles(cwd, findEnvironment(undefined, cwd), store), store);
  expect(loaded.problems).toEqual([
    { severity: "error", path: "c.py", line: 3, message: expect.stringMatching(/bug.*too deep.*The same in d\.py$/) },
  ]);
  const { takes, layout } = loaded.whole.project;
  expect(["a.py", "b.py"].map((path) => takes.of(layout.at(path), "Decimal")?.by.path)).toEqual(["c.py", undefined]);
});

test("a fault in the order of imports is told once, and holds only imports of the project", async () => {
  jest.spyOn(Simulation.prototype, "refused").mockImplementation(() => {
    throw new RangeError("too deep");
  });
  const user = moduleThatMoves("decimal.Decimal", "thing.Thing");
  expect(await outcome({ "a.py": user, "b.py": user, "thing.py": "class Thing: ...\n" })).toEqual({
    moved: ["a.py Decimal", "b.py Decimal"],
    problems: [
      { severity: "error", path: "a.py", line: 2, message: expect.stringMatching(/order of imports.*same in b\.py$/) },
    ],
  });
});

test.each([
  ["throws", 'throw new Error("oops")', /^a\.py: error: the transform mine failed: oops/],
  ["returns nonsense", "return { changes: [null] }", /^a\.py: error: the transform mine failed/],
  ["breaks the syntax", 'return edit("(")', /^a\.py:6: error: the transform mine failed: the result would not parse/],
  ["cannot be encoded", 'return edit("# €")', /^a\.py:6: error: the transform mine failed: .* cannot store/],
  [
    "never settles",
    'return edit("x = 1\\n")',
    /^a\.py:\d+: error: the transform mine failed: its changes never settle/,
  ],
])("a transform that %s is told once, and the others go on in the same files", (_, body, message) => {
  const source = `# coding: latin-1\n${SOURCE.replace("    pass\n", "    pass  # here\n")}`;
  const root = project({
    "a.py": source,
    "b.py": source,
    "mine.mjs": `export default { name: "mine", run({ text }) {
      const at = text.indexOf("# here");
      const edit = (added) => {
        const start = added.endsWith("\\n") ? text.length : at;
        return { changes: [{ key: "k", at, message: "m", edits: [{ start, end: start, text: added }] }] };
      };
      ${body};
    } };`,
  });
  const { code, stderr } = hintshift(root, ["--write", "--also", "./mine.mjs"]);
  const errors = stderr.split("\n").filter((line) => line.includes("error:"));
  expect({ code, errors }).toEqual({ code: 2, errors: [expect.stringMatching(message)] });
  expect(errors[0]).toMatch(/The same in b\.py$/);
  expect(guarded(root, "b.py")).toEqual(["Decimal"]);
  expect(read(root, "b.py")).toMatch(/ {4}pass {2}# here\n$/);
});

describe("a worker that dies", () => {
  /** Every second file is marked as fatal. */
  async function failuresWith(script) {
    const jobs = Array.from({ length: 16 }, (_, index) => ({
      bytes: Buffer.from(`# ${index % 2 ? "fatal" : "sound"} ${"x".repeat(30_000)}\n`),
      kind: "source",
    }));
    const root = project({ "worker.mjs": `import { parentPort } from "node:worker_threads";\n${script}` });
    const pool = new Pool(await loadReader(), 2, pathToFileURL(join(root, "worker.mjs")));
    // A first run starts the worker and waits for it.
    await pool.run(Array(2).fill({ bytes: Buffer.alloc(250_000, "#"), kind: "text" }), () => {});
    const records = await pool.run(jobs, () => {});
    await pool.close();
    expect(records.filter(Boolean)).toHaveLength(jobs.length);
    return records.flatMap((record, index) => {
      const { failure } = new Parsed("", record);
      return failure ? [{ isFatal: index % 2 === 1, message: failure.message }] : [];
    });
  }

  test("as it starts costs nothing", async () => {
    expect(await failuresWith('throw new Error("no start")')).toEqual([]);
  });

  test("costs only the files that kill it", async () => {
    const failures = await failuresWith(`
      const empty = new Uint8Array(new Uint32Array([0, 20, 20, 20, 20]).buffer);
      parentPort.on("message", (jobs) => {
        if (jobs.some(({ bytes }) => Buffer.from(bytes).includes("fatal"))) process.exit(7);
        parentPort.postMessage(jobs.map(() => empty));
      });
      parentPort.postMessage([]);`);
    expect(failures.length).toBeGreaterThan(0);
    const message = "reading this file failed by a bug in hintshift (its thread ended with code 7)";
    expect(failures).toEqual(failures.map(() => ({ isFatal: true, message })));
  });
});
