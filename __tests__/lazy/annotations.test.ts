import { CHECKOUT, project, read } from "../support/cli.ts";
import { newPython, testOn } from "../support/new-pythons.ts";
import { runMain } from "../support/python.ts";
import { casesOf, migrate } from "./programs.ts";

const FUTURE = "from __future__ import annotations\n";
const casesIn = (name) => casesOf(read(CHECKOUT, `__tests__/lazy/${name}.txt`));

testOn("3.14", "the programs that lose the future import").each(casesIn("futures"))(
  "the future import and $title",
  async ({ words: [fate], files: given }) => {
    const run = (root) => runMain(newPython("3.14"), root);
    const files = { ...given, "app.py": FUTURE + given["app.py"] };
    const before = run(project(files));
    expect(before.error).toBeUndefined();
    if (fate === "stays") expect(run(project(given))).not.toEqual(before);
    const { root, explained } = await migrate(files, { targetVersion: "3.14", transform: ["drop-future-annotations"] });
    expect(run(root)).toEqual(before);
    expect(explained("app.py", "annotations")).toMatchObject(
      fate === "stays" ? { cause: "future-needed" } : { moves: true },
    );
  },
);

testOn("3.15", "the programs whose guards become lazy").each(casesIn("guards"))(
  "a guard and $title",
  async ({ words: [name, cause], files }) => {
    const run = (root) => runMain(newPython("3.15"), root);
    const before = run(project(files));
    expect(before.error).toBeUndefined();
    const { root, explained } = await migrate(files, { targetVersion: "3.15", also: ["guards-to-lazy"] });
    expect(run(root)).toEqual(before);
    expect(explained("app.py", name)).toMatchObject(cause === "goes" ? { moves: true } : { cause });
    if (cause === "goes") return;
    const forced = files["app.py"].replace(/^if TYPE_CHECKING:\n {4}(.*)\n(?:else:\n.*\n)?/m, "lazy $1\n");
    expect(run(project({ ...files, "app.py": forced }))).not.toEqual(before);
  },
);
