import picomatch from "picomatch";
import type { Settings } from "../../../source/model.ts";
import type { ModelRule } from "../../libraries/library.ts";

export const TAUGHT_MODEL: ModelRule = { names: [], kind: "model by --base-model", spreads: true, pydantic: true };

export type Lesson = "model" | "reader" | "inert";

/** What `--base-model`, `--runtime-decorator` and `--inert` say. It outranks the library data and the sources. */
export class Taught {
  private readonly matchers: [Lesson, (name: string) => boolean][];

  constructor({ baseModel, runtimeDecorator, inert }: Pick<Settings, "baseModel" | "runtimeDecorator" | "inert">) {
    const lessons: [Lesson, string[]][] = [
      ["model", baseModel],
      ["reader", runtimeDecorator],
      ["inert", inert],
    ];
    this.matchers = lessons
      .filter(([, globs]) => globs.length > 0)
      .map(([lesson, globs]) => [lesson, picomatch(globs)]);
  }

  get isEmpty(): boolean {
    return this.matchers.length === 0;
  }

  /** The lesson that covers any of a value's spellings. */
  about(names: string[]): { lesson: Lesson; name: string } | undefined {
    for (const [lesson, isMatch] of this.matchers) {
      const name = names.find((candidate) => isMatch(candidate));
      if (name !== undefined) return { lesson, name };
    }
    return undefined;
  }
}
