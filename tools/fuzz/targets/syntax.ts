import { FileError } from "../../../src/source/errors.ts";
import { loadParser } from "../../../src/syntax/parser/loader.ts";
import { walkModule } from "../../../src/syntax/read.ts";
import { type Expectation, faultsIn } from "../../syntax-oracle/compare.ts";
import { excerptOf } from "../excerpts.ts";
import { mutated, relaid } from "../mutate.ts";
import { askPython } from "../python.ts";
import type { Target } from "../target.ts";

const parser = await loadParser("wasm");
/** CPython's claims about a longer text cost more than they tell. */
const MAX_COMPARED_LENGTH = 20_000;

function isAccepted(text: string): boolean {
  try {
    return walkModule(parser, text) !== undefined;
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

export const syntax: Target = {
  mutantOf(text, random) {
    const base = random.oneIn(100) ? text : excerptOf(text, random);
    return random.oneIn(8) ? relaid(base, random) : mutated(base, excerptOf(text, random), random);
  },

  async judge(text) {
    if (text.length > MAX_COMPARED_LENGTH) return { outcome: `long, ${isAccepted(text) ? "accepted" : "refused"}` };
    const expected = await askPython<Omit<Expectation, "text"> | null>("syntax", text);
    if (expected === null) return { outcome: `left open by this Python, ${isAccepted(text) ? "accepted" : "refused"}` };
    const [fault] = faultsIn(parser, { text, ...expected });
    return {
      outcome: expected.claims ? "valid" : "invalid",
      fault: fault?.replace(/^line \d+: /, "").replace("accepted, but Python says:", "accepted, but Python says"),
    };
  },
};
