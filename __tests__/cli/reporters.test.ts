import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import picocolors from "picocolors";
import { REPORTERS } from "../../src/cli/reporters/index.ts";
import { summaryLines } from "../../src/cli/summary.ts";
import { CAUSES } from "../../src/project/modules/causes.ts";

const PLAIN = picocolors.createColors(false);
const MOVE = { transform: "type-checking-imports", path: "a.py", line: 2, column: 5 };

function outcome({ path = "a.py", text = "move Path", kept = [], problems = [] } = {}) {
  const changes = [{ ...MOVE, id: "abc", path, code: "TC003", message: text, names: ["Path"] }];
  const [beforeText, afterText] = [`# ${text}\nold\n`, `# ${text}\nnew\n`];
  const files = [{ path, beforeText, afterText, before: Buffer.from(beforeText), after: Buffer.from(afterText) }];
  const plan = {
    root: process.cwd(),
    transforms: [MOVE.transform, "mine"],
    suggested: [],
    fileCount: 3,
    changes,
    kept,
  };
  return { plan, changes, files, problems };
}

const stayed = (cause, more = {}) => ({ ...MOVE, name: "Decimal", cause, message: "Decimal stays", ...more });
const WITH_EVERYTHING = outcome({
  kept: [stayed("cannot-repair"), stayed("other", { settledBy: "--inert v.task" })],
  problems: [
    { severity: "error", path: "b.py", line: 7, message: "bad syntax" },
    { severity: "warning", path: "c.py", message: "odd" },
  ],
});

test("concise", () => {
  expect(REPORTERS.concise(WITH_EVERYTHING)).toBe("a.py:2:5: type-checking-imports move Path\n");
});

test("json, format 1", () => {
  expect(JSON.parse(REPORTERS.json(WITH_EVERYTHING))).toEqual({
    version: 1,
    root: process.cwd(),
    transforms: ["type-checking-imports", "mine"],
    fileCount: 3,
    changes: [{ ...MOVE, id: "abc", code: "TC003", message: "move Path", fullMessage: "move Path", names: ["Path"] }],
    files: [{ path: "a.py", edits: [{ start: 12, end: 16, text: "new\n" }] }],
    written: [],
    kept: [stayed("cannot-repair", { settledBy: null }), stayed("other", { settledBy: "--inert v.task" })].map(
      (kept) => ({ ...kept, fullMessage: "Decimal stays", steps: [] }),
    ),
    problems: [
      { severity: "error", path: "b.py", line: 7, message: "bad syntax" },
      { severity: "warning", path: "c.py", line: null, message: "odd" },
    ],
    verification: null,
  });
});

describe("github", () => {
  test("annotates changes, faults and problems", () => {
    expect(REPORTERS.github(WITH_EVERYTHING).split("\n")).toEqual([
      "::warning file=a.py,line=2,col=5,title=hintshift (type-checking-imports)::move Path",
      "::error file=a.py,line=2,col=5,title=hintshift (type-checking-imports)::Decimal stays",
      "::error file=b.py,line=7,title=hintshift (file)::bad syntax",
      "::warning file=c.py,title=hintshift (file)::odd",
      "",
    ]);
  });

  test("a name or a message cannot start a command or a property", () => {
    expect(REPORTERS.github(outcome({ path: "a,line=9::\n.py", text: "50%\r\n::error::x" }))).toBe(
      "::warning file=a%2Cline=9%3A%3A%0A.py,line=2,col=5,title=hintshift (type-checking-imports)::50%25%0D%0A::error::x\n",
    );
  });
});

describe("sarif", () => {
  const require = createRequire(import.meta.url);
  const schema = readFileSync(require.resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"), "utf8");
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(JSON.parse(schema));
  const errorsOf = (log) => (validate(log) ? [] : validate.errors);

  test.each([
    ["changes, faults and problems", WITH_EVERYTHING],
    ["an odd file name", outcome({ path: "my dir/café #1%.py" })],
    ["nothing to report", { ...outcome(), changes: [], files: [] }],
  ])("is valid against the schema: %s", (_, given) => {
    expect(errorsOf(JSON.parse(REPORTERS.sarif(given)))).toEqual([]);
  });

  test("the validator does refuse a wrong log", () => {
    const log = JSON.parse(REPORTERS.sarif(outcome()));
    log.runs[0].results[0].level = "fatal";
    expect(errorsOf(log)).toMatchObject([{ keyword: "enum" }]);
  });

  test("user text is neither a link nor a placeholder, and a path is a URI", () => {
    const log = JSON.parse(REPORTERS.sarif(outcome({ path: "my dir/é.py", text: "List[a](b) {0}" })));
    expect(log.runs[0].results).toMatchObject([
      {
        ruleId: "type-checking-imports",
        message: { text: "List\\[a\\](b) {{0}}" },
        locations: [
          { physicalLocation: { artifactLocation: { uri: "my%20dir/%C3%A9.py" }, region: { startLine: 2 } } },
        ],
      },
    ]);
  });
});

describe("control characters", () => {
  const text = "x\x1b[2J\x07\x9b\u202e";
  const given = outcome({
    path: `${text}.py`,
    text,
    kept: [stayed("cannot-repair", { message: text, settledBy: text })],
    problems: [{ severity: "error", path: text, message: text }],
  });
  const RAW = /(?!\n)[\p{Cc}\u202e]/u;

  test.each(Object.keys(REPORTERS))("never reach a terminal from the %s format", (format) => {
    expect(REPORTERS[format](given, PLAIN)).not.toMatch(RAW);
  });

  test("nor from the summary", () => {
    const summary = summaryLines(given, {}, PLAIN).join("\n");
    expect(summary).not.toMatch(RAW);
    expect(summary).toContain("x\\x1b[2J\\x07\\x9b\\u202e");
  });

  test("survive in json and in a piped diff", () => {
    expect(JSON.parse(REPORTERS.json(given)).changes[0].message).toBe(text);
    expect(String(REPORTERS.diff(given))).toContain(` # ${text}\n`);
  });
});

test("the summary counts by transform and cause, names the likeliest settings, and prints faults in full", () => {
  const doubts = [..."abcdeff"].map((name) => stayed("other", { settledBy: `--inert ${name}` }));
  const kept = [stayed("shadows-type", { message: "date would shadow its type" }), ...doubts];
  expect(summaryLines(outcome({ kept }), {}, PLAIN)).toEqual([
    "a.py:2:5: needs a manual fix: date would shadow its type",
    "1 change in 1 of 3 files",
    "     1  type-checking-imports",
    "8 left unchanged (hintshift explain FILE says why)",
    "     7  other",
    `     1  ${CAUSES["shadows-type"]}`,
    "Settings that would settle the doubt, where they are true",
    "     2  --inert f",
    "     1  --inert a",
    "     1  --inert b",
    "     1  --inert c",
    "     1  --inert d",
    "        and 1 more, which --format json lists",
    "No source file was changed: --write applies the changes, -i asks about each.",
  ]);
});
