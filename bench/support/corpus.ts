import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { output } from "./command.ts";
import { buildOnce, cachedJson, listFiles, remove, writeFile } from "./files.ts";
import { pythonHelpersFolder } from "./locations.ts";
import type { Distribution, Workshop } from "./workshop.ts";

export const DJANGO: Distribution = { name: "django", version: "6.1.4" };
export const SPHINX: Distribution = { name: "sphinx", version: "9.1.1" };
export const SQLALCHEMY: Distribution = { name: "sqlalchemy", version: "2.1.10" };
export const PYTEST: Distribution = { name: "pytest", version: "9.2.0" };

/** Contents by relative path. */
export type Files = Map<string, string | Uint8Array>;

export interface Corpus {
  folder: string;
  files: number;
  lines: number;
}

/** No tool gets settings of its own, so none excludes a file that another reads. */
export const PLAIN_PYPROJECT = '[project]\nname = "corpus"\nversion = "0"\nrequires-python = ">=3.12"\n';

/** Hidden files and build output, which some of the tools skip unasked. */
const SKIPPED_BY_SOME = /(^|\/)(\.|(_?build|dist|venv|site-packages|node_modules)\/)/;

/** A distribution's Python files, without those that are broken on purpose. */
export async function pythonFilesOf(workshop: Workshop, distribution: Distribution): Promise<Map<string, Buffer>> {
  const source = await workshop.source(distribution);
  const paths = await cachedJson(`${source}.parsable.json`, async () => {
    const candidates = listFiles(source).filter((path) => path.endsWith(".py"));
    const input = JSON.stringify(candidates.map((path) => join(source, path)));
    const parsable = await output([workshop.python, join(pythonHelpersFolder, "parsable_files.py")], { input });
    return (JSON.parse(parsable) as string[]).map((path) => relative(source, path));
  });
  const wanted = paths.filter((path) => !SKIPPED_BY_SOME.test(path));
  return new Map(wanted.map((path) => [path, readFileSync(join(source, path))]));
}

/** Writes a project afresh, so that no cache or edit of an earlier run is in it. */
export function writeCorpus(workshop: Workshop, name: string, files: Files): Corpus {
  const folder = workshop.path("corpora", name);
  remove(folder);
  writeFile(join(folder, "pyproject.toml"), PLAIN_PYPROJECT);
  const corpus = { folder, files: 0, lines: 0 };
  for (const [path, content] of files) {
    writeFile(join(folder, path), content);
    if (!path.endsWith(".py")) continue;
    corpus.files += 1;
    corpus.lines += content.toString().split("\n").length - 1;
  }
  return corpus;
}

/** An environment with nothing installed, so that what the machine happens to have does not change the work. */
export async function emptyEnvironment(workshop: Workshop): Promise<string> {
  const venv = workshop.path("venvs", "empty");
  await buildOnce(venv, workshop.pythonVersion, async () => {
    await workshop.uv(["venv", "--python", workshop.python, venv]);
  });
  return venv;
}
