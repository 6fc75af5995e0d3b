import { jest } from "@jest/globals";
import { Installed } from "../../src/project/modules/installed.ts";
import { Project } from "../../src/project/project.ts";
import { Analysis } from "../../src/project/readers/judge/analysis.ts";
import { Draft } from "../../src/run/passes/file-version.ts";
import { Contents } from "../../src/run/reading/contents.ts";
import { resultOf } from "./shop.ts";

/** What a warm run does. Its result is held to that of a cold one. */
export async function workOf(root, request = {}) {
  const spies = {
    read: jest.spyOn(Contents.prototype, "jobFor"),
    planned: jest.spyOn(Draft.prototype, "context"),
    solved: jest.spyOn(Project.prototype, "readers", "get"),
    evaluated: jest.spyOn(Analysis.prototype, "solveEach"),
    indexed: jest.spyOn(Project.prototype, "takes", "get"),
    searched: jest.spyOn(Installed.prototype, "sourcesOf"),
  };
  const result = await resultOf(root, request);
  const work = {
    result,
    read: spies.read.mock.calls.map(([{ path }]) => path),
    planned: [...new Set(spies.planned.mock.contexts.map(({ original }) => original.module.path))],
    solves: spies.solved.mock.calls.length > 0,
    evaluates: spies.evaluated.mock.calls.length > 0,
    indexes: spies.indexed.mock.calls.length > 0,
    searches: spies.searched.mock.calls.length > 0,
  };
  for (const spy of Object.values(spies)) spy.mockRestore();
  expect(result).toBe(await resultOf(root, { ...request, cache: false }));
  return work;
}
