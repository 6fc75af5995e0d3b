import { isDeepStrictEqual } from "node:util";
import { readNotebook } from "../../../src/source/notebooks/cells.ts";
import { headWithWork } from "../excerpts.ts";
import { linesOf, mutated, relaid } from "../mutate.ts";
import { askPython } from "../python.ts";
import type { Random } from "../random.ts";
import { bugIn, planOf } from "../scratch-project.ts";
import type { Target } from "../target.ts";

const MAGICS = ["%matplotlib inline", "!ls \\\n  -l", "x = %time half(1)", "half?", "%%time", "%%bash", "%run -i a.py"];
const OUTPUT = { output_type: "display_data", data: { "text/plain": ['"source": [\\', "é]}"] }, metadata: {} };

/** Few projects ship notebooks, so modules are cut into cells too. */
function notebookOf(text: string, random: Random): string {
  const cells = text.split(/\n\n(?=\S)/).flatMap((code): object[] => {
    const lines = linesOf(code);
    if (random.oneIn(6)) lines.splice(random.pick([0, lines.length]), 0, `\n${random.pick(MAGICS)}\n`);
    const source = random.oneIn(4) ? lines.join("") : linesOf(lines.join(""));
    const cell = { cell_type: "code", metadata: {}, outputs: random.oneIn(3) ? [OUTPUT] : [], source };
    return random.oneIn(6) ? [{ cell_type: "markdown", source: ["# Notes"] }, cell] : [cell];
  });
  const metadata = { kernelspec: { language: "python" } };
  return JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }, null, random.pick([0, 1, 1, 2]));
}

export const notebooks: Target = {
  mutantOf(text, random, name) {
    if (name.endsWith(".ipynb")) return mutated(text, text, random, 10);
    const head = headWithWork(text, random);
    if (random.oneIn(2))
      return notebookOf(random.oneIn(2) ? mutated(head, head, random, 3) : relaid(head, random), random);
    const json = notebookOf(head, random);
    return mutated(json, json, random, 10);
  },

  async judge(json, _, variant) {
    const bytes = Buffer.from(json);
    const cut = variant % (bytes.length + 1);
    const sources = readNotebook([bytes.subarray(0, cut), bytes.subarray(cut)])?.cells.map(({ source }) => source);
    const expected = await askPython<string[] | null>("code_cells", json);
    if (expected !== null && !isDeepStrictEqual(sources, expected))
      return { outcome: "valid", fault: "the cells are not those that Python reads" };
    const planned = await planOf({ "a.ipynb": json });
    const [file] = planned.files;
    if (file === undefined) return { outcome: expected ? "valid, left as it is" : "invalid", fault: bugIn(planned) };
    const difference = await askPython<string | null>("notebook_difference", json, Buffer.from(file.after).toString());
    return { outcome: "migrated", fault: difference ?? bugIn(planned) };
  },
};
