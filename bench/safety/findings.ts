import { join } from "node:path";
import { writeLines } from "../support/files.ts";
import type { Checker, OwnCheck } from "./projects/project.ts";

/** What a linter or type checker reports. A formatter or sorter has one for each file that it would change. */
export interface Finding {
  path: string;
  line: number;
  message: string;
}

/** How many findings of each tool are new. */
export type FindingCounts = Partial<Record<OwnCheck | Checker, number>>;

/** The groups of `pattern` are the path, the line and the message. */
export function findingsIn(report: string, pattern: RegExp): Finding[] {
  return [...report.matchAll(pattern)].map(([, path = "", line, message = ""]) => ({
    path,
    line: Number(line ?? 0),
    message,
  }));
}

/** Writes down and counts what `after` has beyond `before`. Numbers are ignored, since a migration shifts lines. */
export function reportNew(tool: string, before: Finding[], after: Finding[], reportFolder: string): number {
  const keyOf = ({ path, message }: Finding): string => `${path} ${message.replace(/(?<![A-Z\d])\d+/g, "N")}`;
  const known = new Map<string, number>();
  for (const key of before.map(keyOf)) known.set(key, (known.get(key) ?? 0) + 1);
  const added = after.filter((finding) => {
    const left = known.get(keyOf(finding)) ?? 0;
    known.set(keyOf(finding), left - 1);
    return left <= 0;
  });
  const lines = added.map(({ path, line, message }) => `${path}:${line}: ${message}`);
  if (lines.length > 0) writeLines(join(reportFolder, `new-${tool.replace(" ", "-")}.txt`), lines);
  return added.length;
}
