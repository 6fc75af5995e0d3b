import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { linkTo, routeOf } from "../../src/cli/report/page/route.ts";
import { branchesOf, filtered } from "../../src/cli/report/page/tree.ts";
import { findOnPath } from "../../src/source/interpreter.ts";
import { hintshift, moduleThatMoves, project, read, snapshot } from "../support/cli.ts";

const MARKUP = "</script><!--<img src=x onerror=alert(1)>";
const HOLD = { name: "UUID", at: 0, cause: "doubt", evidence: MARKUP, steps: ["one", MARKUP], settledBy: "--inert x" };
const FILES = {
  "src/shop/cart.py": moduleThatMoves("decimal.Decimal", "uuid.UUID").replace("\n", `  # ${MARKUP}\u202e\n`),
  "src/shop/<b> & #1.py": moduleThatMoves("decimal.Decimal"),
  "tests/held.py": "from uuid import UUID\n",
  "tests/bad.py": "def (\n",
  "hold.mjs": `export default { name: "hold", run: ({ path }) => ({ changes: [], holds: path.endsWith("held.py") ? [${JSON.stringify(HOLD)}] : [] }) };`,
};
const ARGS = ["--also", "./hold.mjs", "--report", "out.html"];

const root = project(FILES);
const { stdout } = hintshift(root, ARGS);
const html = read(root, "out.html");
const { files } = JSON.parse(/id="data"[^>]*>(.*?)<\/script>/.exec(html)[1]);

test("the report takes the place of the diff, holds no markup of the user's, and is the same in each run", () => {
  expect(stdout).toBe("");
  expect(html).not.toMatch(/<img|<b>|\u202e/);
  expect(html).not.toContain(root);
  hintshift(root, ARGS);
  expect(read(root, "out.html")).toBe(html);
});

test.each([
  [["--report", "index.html"], "no report from hintshift"],
  [["--report", "a.py"], "no report from hintshift"],
  [["--report", "out", "--patch", "./out"], "named for two outputs"],
])("%j stops before any work", (args, message) => {
  const cwd = project({ "a.py": moduleThatMoves("uuid.UUID"), "index.html": "<!doctype html><p>Ours" });
  const before = snapshot(cwd);
  expect(hintshift(cwd, ["--write", ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect([snapshot(cwd), existsSync(join(cwd, ".hintshift"))]).toEqual([before, false]);
});

test("folders are counted, the largest first, and a lone folder is joined with its parent", () => {
  expect(branchesOf("", files)).toMatchObject([
    { name: "src/shop", changes: 3, kept: 0, children: [{ name: "cart.py", changes: 2 }, { changes: 1 }] },
    { name: "tests", changes: 0, kept: 1 },
  ]);
});

test.each([
  [{ path: "src/shop/<b> & #1.py" }, ["<b> & #1.py"]],
  [{ path: "src/sho" }, []],
  [{ search: "uuid CART" }, ["cart.py"]],
  [{ cause: "doubt", setting: "--inert x" }, ["held.py"]],
  [{ cause: "public" }, []],
  [{ transform: "type-checking-imports" }, ["<b> & #1.py", "cart.py"]],
])("the view %j has %j", (view, names) => {
  const shown = filtered(files, routeOf(linkTo(routeOf(""), view)));
  expect(shown.map(({ path }) => path.split("/").at(-1))).toEqual(names);
});

const executablePath = ["chromium", "chromium-browser", "google-chrome"].map(findOnPath).find(Boolean);

(executablePath ? test : test.skip)("in a browser, it drills down to a diff and a chain, all as text", async () => {
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ offline: true });
    const noise = [];
    for (const event of ["console", "pageerror", "dialog"]) page.on(event, (what) => noise.push(what));
    const textOf = (selector) => page.locator(selector).first().textContent();
    await page.goto(pathToFileURL(join(root, "out.html")).href);
    expect(await textOf(".alerts")).toContain("tests/bad.py:1");
    await page.click('.tile[title^="cart.py"]');
    expect(await textOf(".removed .text")).toBe(`-from decimal import Decimal  # ${MARKUP}\\u202e`);
    await page.goBack();
    await page.click("a.setting");
    await page.waitForSelector(".filter");
    await page.click("summary a");
    await page.waitForSelector("details[open]");
    expect(await page.locator(".chain li").allTextContents()).toEqual(HOLD.steps);
    await page.fill("input", "absent");
    expect(await textOf(".legend.kept")).toBe("0 kept");
    expect([await page.locator("img").count(), noise]).toEqual([0, []]);
  } finally {
    await browser.close();
  }
});
