import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import type { Transform } from "../../../transforms/transform.ts";
import { isFile, isFolder } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";

/** `path` is absolute. Throws UsageError. */
type Importer = (url: string) => Promise<{ default?: Partial<Transform> }>;

/** Given to the command's bundle, which runs as a script and so cannot import by itself. */
declare const HINTSHIFT_IMPORT: Importer | undefined;

const importModule: Importer = typeof HINTSHIFT_IMPORT === "function" ? HINTSHIFT_IMPORT : (url) => import(url);

export async function loadUserTransform(path: string): Promise<Transform> {
  const refuse = (cause: string, line?: string): UsageError =>
    new UsageError(`${path}${line ? `:${line}` : ""}: cannot load the transform: ${cause}`);
  if (!isFile(path)) throw refuse(isFolder(path) ? "it is a folder; name the module's file" : "no such file");
  let exported: Partial<Transform> | undefined;
  try {
    exported = (await importModule(pathToFileURL(path).href)).default;
  } catch (error) {
    throw refuse(causeOfFailure(error), lineOfFailure(path, error));
  }
  const { name, run } = exported ?? {};
  if (typeof name !== "string" || typeof run !== "function") {
    throw refuse("the default export must be { name, run(context) }");
  }
  return { name, run: run.bind(exported) };
}

function causeOfFailure(error: unknown): string {
  const { code, name, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (message === undefined) return `it throws ${String(error)}`;
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") return "Node runs only JavaScript here; name a .js or .mjs file";
  const missing = /^Cannot find (?:module|package) '(.*?)'/.exec(message)?.[1];
  if (missing !== undefined) return `it imports ${missing}, which is not found`;
  const [summary] = message.split("\n");
  if (/Unexpected token 'export'|import statement outside a module/.test(message)) {
    return "Node takes it for CommonJS; give it the extension .mjs";
  }
  return name === "SyntaxError" ? `invalid JavaScript: ${summary}` : `it throws ${name}: ${summary}`;
}

/** Node leaves the place out of a module's syntax error, and tells it only when it checks the file. */
function lineOfFailure(path: string, error: unknown): string | undefined {
  const { name, stack = "" } = (error ?? {}) as Partial<Error>;
  const lineIn = (text: string): string | undefined =>
    [pathToFileURL(path).href, path].map((place) => text.split(`${place}:`)[1]?.match(/^\d+/)?.[0]).find(Boolean);
  const check = (): string => spawnSync(process.execPath, ["--check", path], { encoding: "utf8" }).stderr ?? "";
  return lineIn(stack) ?? (name === "SyntaxError" ? lineIn(check()) : undefined);
}
