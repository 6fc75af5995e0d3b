import { oneLine } from "../../src/cli/one-line.ts";
import { hintshift, project } from "../support/cli.ts";

const DEEP = "services/billing/src/billing/integrations/providers/legacy";

test("a short message is left as it is", () => {
  expect(oneLine("Decimal stays: a, b, c; d")).toBe("Decimal stays: a, b, c; d");
});

test("long paths lose folders, the reader's last, and each place keeps its file and line", () => {
  const message = `Decimal stays: f(amount) (${DEEP}/invoices.py:12) is read by typing.get_type_hints (${DEEP}/wiring.py:755)`;
  expect(oneLine(message)).toBe(
    `Decimal stays: f(amount) (services/…/invoices.py:12) is read by typing.get_type_hints (${DEEP}/wiring.py:755)`,
  );
});

test("a long name loses its middle before the reader does", () => {
  const rest = "may come to vendor.scheduling.decorators.periodic_task";
  const message = `Patch stays: ${"Test".repeat(20)}.test_it(patch) (tests/test_runner.py:248) ${rest} (tests/unit/wiring.py:89)`;
  expect(oneLine(message)).toBe(
    `Patch stays: TestTestTestTestT…estTestTestTestTest.test_it(patch) (…/test_runner.py:248) ${rest} (…/wiring.py:89)`,
  );
});

test("where shorter words are not enough, whole ones go from the middle", () => {
  const cycle = "importing shop.tests.urls would then reach shop/db/fields.py:4 before shop.db has MISSING";
  const message = `Request stays: handler(request) (tests/urls.py:14) is read by inspect.signature (shop/checks.py:147), but ${cycle}`;
  expect(oneLine(message, "x".repeat(50))).toBe(`Request stays: … but ${cycle.replace("shop/db/", "…/")}`);
});

test("a long list of names is counted", () => {
  const names = Array.from({ length: 40 }, (_, index) => `Name${index}`).join(", ");
  expect(oneLine(`Move ${names} from shop under the guard`, "x".repeat(60))).toBe(
    "Move Name0, Name1, Name2, Name3, Name4, Name5, Name6, Name7 and 32 more from shop under the guard",
  );
});

test.each([["word ".repeat(100)], ["😀".repeat(200)], ["a\n".repeat(100)]])("any text fits: %#", (text) => {
  expect(oneLine(text)).toMatch(/^[^\n\p{Cs}]{50,160}$/u);
});

test("--check, explain and the JSON keep to 160 characters, and the JSON has the whole message too", () => {
  const names = Array.from({ length: 30 }, (_, index) => `Imported${index}`);
  const signature = names.map((name) => `${name.toLowerCase()}: ${name}`).join(", ");
  const root = project({
    "names.py": names.map((name) => `class ${name}: ...\n`).join(""),
    "a.py": `from names import ${names.join(", ")}\n\ndef f(${signature}): ...\n`,
    "b.py": `import typing\nfrom uuid import UUID\n\ndef ${"f".repeat(200)}(x: UUID): ...\n\ntyping.get_type_hints(${"f".repeat(200)})\n`,
  });
  const verdicts = [
    ...hintshift(root, ["--check"]).stdout.match(/^a\.py.*/gm),
    ...hintshift(root, ["explain", "b.py:2"]).stdout.match(/^b\.py.*/gm),
  ];
  expect(verdicts).toEqual([expect.stringContaining("more from names"), expect.stringContaining("b.py:6")]);
  const { changes, kept } = JSON.parse(hintshift(root, ["--format", "json"]).stdout);
  const messages = [...changes, ...kept].map(({ message }) => message);
  expect([...verdicts, ...messages].filter((line) => line.length > 160)).toEqual([]);
  expect(changes[0].fullMessage).toContain(names.join(", "));
});
