import { print } from "../../src/edit/wrapping/layout-printer.ts";
import { statementLayout } from "../../src/edit/wrapping/statements.ts";
import { readTokens } from "../../src/edit/wrapping/tokens.ts";
import { mustRun } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const STATEMENTS = [
  'def spread(self, first: "Fraction", rest: int = 1) -> "Fraction": ...',
  "async def one(argument: dict[str, list[Fraction]]) -> None: ...",
  "def pick[T](items: list[T], *more: int | str | None, **named: T): ...",
  "def wide(value: Fraction | Decimal | complex | None = None) -> int: ...",
  "def result(self) -> Fraction | Decimal | complex | bytes | None: ...",
  "def table(self, key) -> dict[tuple[str, int], list[Fraction]]: ...",
  "def kept(first: int, second: str,) -> int: ...",
  "def order(key=lambda first, second: 0, reverse: bool = False): ...",
  "share: Fraction | Decimal | complex | None = None",
  "self.table: dict[tuple[str, int], list[Fraction]] = {}",
  "totals: dict[int | None, int] = collections.defaultdict(int)",
  'limit: "Fraction" = Field(default=None, title="a limit")',
  "callback: Callable[[Fraction, Decimal], Awaitable[None]]",
  "pair: tuple[Fraction,] = (first_of_the_two_values,)",
  "names: list[str] = [name for name in every_name if name]",
  'value = cast("dict[str, Fraction]", load(place, strict=True))',
  'return cast("list[Fraction]", values) or default_values',
];
const COMMANDS = {
  ruff: (length) => ["format", "--isolated", "--no-cache", "--line-length", length, "-"],
  black: (length) => ["--quiet", "--fast", "--line-length", length, "-"],
};

test.each(["ruff", "black"].flatMap((tool) => [44, 52, 60].map((length) => [tool, length])))(
  "statements are laid out as %s does at %i columns",
  (tool, lineLength) => {
    const args = ["-m", tool, ...COMMANDS[tool](String(lineLength))];
    const output = mustRun(pythonWith("checkers"), args, { input: STATEMENTS.join("\n# next\n") });
    const expected = output.split("# next").map((statement) => statement.trim());
    const layOut = (code) =>
      print(statementLayout(readTokens(code), { tool, magicTrailingComma: true }), {
        lineLength,
        indent: "",
        unit: "    ",
      }).join("\n");
    expect(STATEMENTS.map(layOut)).toEqual(expected);
    expect(expected.map(layOut)).toEqual(expected);
  },
);
