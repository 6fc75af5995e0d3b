import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** What tools leave in a tree without changing the program. */
const BY_PRODUCTS = new Set([".hintshift", "__pycache__", ".ruff_cache"]);

/** Every regular file under `folder`: relative, with forward slashes, sorted. */
export function listFiles(folder: string): string[] {
  const walk = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      if (BY_PRODUCTS.has(entry.name)) return [];
      if (entry.isDirectory()) return walk(`${prefix}${entry.name}/`);
      return entry.isFile() ? [prefix + entry.name] : [];
    });
  return walk("").sort();
}

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

export function replaceTree(source: string, destination: string): void {
  remove(destination);
  cpSync(source, destination, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => !BY_PRODUCTS.has(basename(path)),
  });
}

/** Like `replaceTree`, but equal files stay as they are, and so does what Python has compiled from them. */
export function updateTree(source: string, destination: string): void {
  if (!existsSync(destination)) {
    replaceTree(source, destination);
    return;
  }
  const compiled = join(destination, "__pycache__");
  const discard = (name: string): void => {
    remove(join(destination, name));
    if (!name.endsWith(".py") || !existsSync(compiled)) return;
    for (const file of readdirSync(compiled)) if (file.startsWith(name.slice(0, -2))) remove(join(compiled, file));
  };
  const wanted = readdirSync(source, { withFileTypes: true }).filter(({ name }) => !BY_PRODUCTS.has(name));
  const present = new Map(readdirSync(destination, { withFileTypes: true }).map((entry) => [entry.name, entry]));
  present.delete("__pycache__");
  for (const entry of wanted) {
    const [from, to, old] = [join(source, entry.name), join(destination, entry.name), present.get(entry.name)];
    present.delete(entry.name);
    if (entry.isDirectory() && old?.isDirectory()) updateTree(from, to);
    else if (!entry.isFile() || !old?.isFile() || !readFileSync(from).equals(readFileSync(to))) {
      discard(entry.name);
      replaceTree(from, to);
    }
  }
  for (const name of present.keys()) discard(name);
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

export function hashTree(folder: string): string {
  return digest(
    listFiles(folder)
      .map((path) => `${path} ${digest(readFileSync(join(folder, path)))}`)
      .join("\n"),
  );
}

/** The files that differ between two trees, or are in only one of them. */
export function changedFiles(before: string, after: string): string[] {
  return [...new Set([...listFiles(before), ...listFiles(after)])].filter((path) => {
    const [left, right] = [join(before, path), join(after, path)];
    return !existsSync(left) || !existsSync(right) || !readFileSync(left).equals(readFileSync(right));
  });
}

export function writeFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export function writeLines(path: string, lines: string[]): void {
  writeFile(path, lines.map((line) => `${line}\n`).join(""));
}

export function writeJson(path: string, value: unknown): void {
  writeFile(path, `${JSON.stringify(value, null, 1)}\n`);
}

export function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, "utf8")) as T;
}

export function parseJsonLines<T>(text: string): T[] {
  return text
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => JSON.parse(line) as T);
}

/** The value saved at `path`, computed and saved first if there is none. */
export async function cachedJson<T>(path: string, compute: () => Promise<T>): Promise<T> {
  if (!existsSync(path)) writeJson(path, await compute());
  return readJson<T>(path);
}

/** Builds `folder` unless it was built to the end from the same `recipe`. */
export async function buildOnce(folder: string, recipe: unknown, build: () => Promise<void>): Promise<void> {
  const stampFile = `${folder}.stamp`;
  const stamp = digest(JSON.stringify(recipe));
  if (existsSync(folder) && existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  remove(stampFile);
  remove(folder);
  mkdirSync(folder, { recursive: true });
  await build();
  writeFile(stampFile, stamp);
}
