import { apply, plan, UsageError, undo, verify } from "../../src/run/index.ts";
import { project } from "../support/cli.ts";

async function refusal(call) {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  return error.message;
}

test.each([
  [{ options: { stirct: true } }, 'there is no key "stirct" in options. Did you mean "strict"?'],
  [{ options: { "target-version": "3.9" } }, 'Did you mean "targetVersion"?'],
  [{ options: { strict: "yes" } }, 'must be true or false, not "yes"'],
  [{ options: { jobs: 2n } }, "must be a whole number from 1 up, not 2n"],
  [{ options: null }, "options must be an object, not null"],
  [{ path: ["src"] }, 'there is no key "path" in the request to plan. Did you mean "paths"?'],
  [{ strict: true }, "The keys are paths, unsaved, since, staged, brief, cwd, options, onProgress."],
  [{ paths: "src" }, 'paths must be a list of paths, not "src"'],
  [{ cwd: "no/such/folder" }, "cwd must be the path of a folder"],
  [{ onProgress: true }, "onProgress must be a function"],
])("plan refuses %p", async (request, message) => {
  expect(await refusal(() => plan({ cwd: project({}), ...request }))).toContain(message);
});

test("the other functions refuse wrong arguments", async () => {
  const planned = await plan({ cwd: project({}), options: { strict: undefined } });
  expect(await refusal(() => plan("src"))).toContain("must be an object");
  expect(await refusal(() => verify(planned, { comand: "true" }))).toContain('Did you mean "command"?');
  expect(await refusal(() => verify(planned, { timeoutSeconds: "1" }))).toContain("a number above 0");
  expect(await refusal(() => apply(Promise.resolve(planned)))).toContain("what plan() resolves to");
  expect(await refusal(() => apply(planned, ["a.py"]))).toContain("a list of the plan's files");
  expect(await refusal(() => undo(1))).toContain("path must be a string");
});
