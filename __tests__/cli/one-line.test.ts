import { oneLine } from "../../src/cli/one-line.ts";
import { hintshift, project } from "../support/cli.ts";

const DEEP = "services/billing/src/billing/integrations/providers/legacy";

test("a short message is left as it is", () => {
  expect(oneLine("Decimal stays: a, b, c; d")).toBe("Decimal stays: a, b, c; d");
});

test("long paths and names lose their middles, and each place keeps its file and line", () => {
  const message = `Decimal stays: InvoiceReconciliationService.reconcile(amount) (${DEEP}/invoices.py:12) is read by typing.get_type_hints (${DEEP}/wiring.py:755)`;
  expect(oneLine(message)).toBe(
    "Decimal stays: InvoiceReco…ervice.reconcile(amount) (services/b…s/legacy/invoices.py:12) is read by typing.get_type_hints (services/b…rs/legacy/wiring.py:755)",
  );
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
