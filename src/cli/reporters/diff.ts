import { diff } from "../../run/writing/plan-diff.ts";
import { hunkLines } from "../hunks.ts";
import { joinLines, printable } from "../text.ts";
import type { Reporter } from "./reporter.ts";

/** A pipe gets each file's own bytes, so that the patch applies; a person gets decoded, harmless text. */
export const diffReporter: Reporter = ({ files }, screen) => {
  if (screen === undefined) return diff(files);
  return joinLines(
    files.flatMap((file) => [
      screen.bold(`--- a/${printable(file.path)}`),
      screen.bold(`+++ b/${printable(file.path)}`),
      ...hunkLines(file.cells ?? file, screen),
    ]),
  );
};
