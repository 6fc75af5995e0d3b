import { parseArguments } from "../../src/cli/arguments.ts";
import { UsageError } from "../../src/source/errors.ts";

const parse = (line) => parseArguments(line.split(" ").filter(Boolean));

test("a flag that is not given stays unset, so that the settings decide", () => {
  expect(parse("")).toStrictEqual({ command: "migrate", operands: [], action: {}, options: {} });
});

test("every flag reaches its option", () => {
  const { action, options } = parse(
    "--write -i --patch p --format json --verify --verify-command c --verify-timeout 1.5 -t a --also b --skip c " +
      "--exclude d --target-version 3.10 --strategy quote --future always --strict --guard-style local " +
      "--exempt-modules e --base-model f --runtime-decorator g --inert h --python i --jobs 2 --no-cache",
  );
  expect(action).toEqual({ write: true, interactive: true, patch: "p", format: "json", verifyTimeout: 1.5 });
  expect(options).toEqual({
    verify: true,
    verifyCommand: "c",
    transform: ["a"],
    also: ["b"],
    skip: ["c"],
    exclude: ["d"],
    targetVersion: "3.10",
    strategy: "quote",
    future: "always",
    strict: true,
    guardStyle: "local",
    exemptModules: ["e"],
    baseModel: ["f"],
    runtimeDecorator: ["g"],
    inert: ["h"],
    python: "i",
    jobs: 2,
    cache: false,
  });
});

test.each([
  ["-t a,b -t c", { transform: ["a", "b", "c"] }],
  ["--exclude *.{py,pyi},old", { exclude: ["*.{py,pyi}", "old"] }],
  ["--exempt-modules=", { exemptModules: [] }],
  ["--future always --future needed", { future: "needed" }],
  ["--no-strict", { strict: false }],
])("%s", (line, options) => {
  expect(parse(line).options).toEqual(options);
});

test.each([
  ["-t a src", ["src"]],
  ["--strict src", ["src"]],
  ["src models", ["src", "models"]],
  ["./models", ["./models"]],
  ["3.10 007", ["3.10", "007"]],
  ["--write -- --odd.py", ["--odd.py"]],
  ["-- models", ["models"]],
])("the paths of %s", (line, operands) => {
  expect(parse(line)).toMatchObject({ command: "migrate", operands });
});

test.each([
  ["--wirte", "unknown flag --wirte; did you mean --write?"],
  ["--target 3.9", "did you mean --target-version?"],
  ["--targetVersion 3.9", "did you mean --target-version?"],
  ["--no-cahce", "did you mean --no-cache?"],
  ["--fix", "did you mean --write?"],
  ["-z", "unknown flag -z; hintshift --help lists the flags"],
  ["--format jsno", "did you mean json?"],
  ["--patch", "--patch needs a value"],
  ["--no-python", "--python takes a value"],
  ["--jobs 0", '--jobs takes a whole number above 0, not "0"'],
  ["--jobs many", "--jobs takes a whole number"],
  ["--write=no", "--write takes no value"],
  ["--check --write", "give either it or --write"],
  ["--check -i", "give either it or --interactive"],
  ["undo --write", "the undo command does not take --write"],
  ["expalin a.py", "did you mean explain?"],
])("%s is refused", (line, message) => {
  expect(() => parse(line)).toThrow(UsageError);
  expect(() => parse(line)).toThrow(message);
});
