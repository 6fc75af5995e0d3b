import type { Options } from "../../../src/run/index.ts";
import { headWithWork } from "../excerpts.ts";
import { mutated, relaid } from "../mutate.ts";
import { askPython } from "../python.ts";
import { bugIn, planOf } from "../scratch-project.ts";
import type { Target } from "../target.ts";

const VARIANTS: Options[] = [{}, { strict: true }, { strategy: "quote" }, { strategy: "lazy" }];

export const migration: Target = {
  mutantOf(text, random) {
    const head = headWithWork(text, random);
    return (random.oneIn(20) ? "\ufeff" : "") + relaid(random.oneIn(3) ? mutated(head, head, random) : head, random);
  },

  async judge(text, _, variant) {
    const options = VARIANTS[variant % VARIANTS.length];
    const planned = await planOf({ "app.py": text }, options);
    const [file] = planned.files;
    if (file === undefined || bugIn(planned)) return { outcome: "left as it is", fault: bugIn(planned) };
    const after = Buffer.from(file.after).toString();
    const difference = await askPython<string | null>("difference", text, after);
    const again = difference === null ? (await planOf({ "app.py": after }, options)).changes[0] : undefined;
    const fault = difference ?? (again && `a second run changes more: ${again.message}`);
    return { outcome: "migrated", fault: fault && `${fault} (with ${JSON.stringify(options)})` };
  },
};
