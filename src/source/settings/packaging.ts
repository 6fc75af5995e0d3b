import { posix } from "node:path";
import type { ConsoleScript, PythonMinor } from "../model.ts";
import { firstOf } from "./peer.ts";
import { isRecord, type Table } from "./table.ts";
import { oldestAllowed } from "./versions.ts";

/** The files of one folder that say how it is built and tested. setup.py is only ever read as text. */
export interface PackagingFiles {
  pyproject: Table | undefined;
  setupCfg: Table | undefined;
  setupPy: string | undefined;
  pytestSections: (Table | undefined)[];
}

export function declaredTarget({ pyproject, setupCfg, setupPy }: PackagingFiles): PythonMinor | undefined {
  const places: [Table | undefined, string][] = [
    [pyproject?.table("project"), "requires-python"],
    [pyproject?.table("tool", "poetry", "dependencies"), "python"],
    [pyproject?.table("tool", "flit", "metadata"), "requires-python"],
    [setupCfg?.table("options"), "python-requires"],
  ];
  return firstOf(places, ([table, key]) => table && constraintAt(table, key)) ?? setupPyTarget(setupPy ?? "");
}

function constraintAt(table: Table, key: string): PythonMinor | undefined {
  const text = table.string(key);
  if (text === undefined) return undefined;
  return oldestAllowed(text) ?? table.reject(key, 'a version constraint such as ">=3.10"');
}

function setupPyTarget(source: string): PythonMinor | undefined {
  const code = source.replace(/^[ \t]*#.*$/gm, "");
  const value = /\bpython_requires["']?\]?\s*[=:]\s*(?:\(?\s*(["'])(.*?)\1|(\w+)\s*[,)\n])/.exec(code);
  const constant = value?.[3] && new RegExp(`^${value[3]}\\s*(?::\\s*\\w+\\s*)?=\\s*(["'])(.*?)\\1`, "m").exec(code);
  const constraint = constant ? constant[2] : value?.[2];
  return constraint === undefined ? undefined : oldestAllowed(constraint);
}

export function declaredScripts({ pyproject, setupCfg, setupPy = "" }: PackagingFiles): ConsoleScript[] {
  const tables = [
    ["project", "scripts"],
    ["project", "gui-scripts"],
    ["tool", "poetry", "scripts"],
  ];
  const lines = [
    setupCfg?.table("options.entry_points")?.string("console-scripts") ?? "",
    /\bconsole_scripts["']?\s*[:=]\s*[[(]([^\])]*)/.exec(setupPy)?.[1] ?? "",
  ].join("\n");
  return [
    ...tables.flatMap((keys) => Object.entries(pyproject?.table(...keys)?.values ?? {})),
    ...Array.from(
      lines.matchAll(/(?<![\w.-])([\w.-]+) *= *([\w.]+ *: *[\w.]+)/g),
      ([, name = "", target]) => [name, target] as const,
    ),
  ].flatMap(([name, target]) => (typeof target === "string" ? { name, target } : []));
}

/** Relative to the folder of the files. */
export function declaredSourceRoots({ pyproject, setupCfg, setupPy, pytestSections }: PackagingFiles): string[] {
  const tool = pyproject?.table("tool");
  const hatch = [tool?.table("hatch", "build"), tool?.table("hatch", "build", "targets", "wheel")];
  const poetryPackages = tool?.table("poetry")?.values.packages;
  const packageDirs = [
    ...Object.entries(tool?.table("setuptools", "package-dir")?.values ?? {}),
    ...(setupCfg?.table("options")?.string("package-dir") ?? "").split(/[\n,]/).map((line) => line.split("=")),
    ...setupPyPackageDirs(setupPy ?? ""),
  ];
  return [
    ...packageDirs.map(([name, folder]) => rootOfPackageDir(name, folder)),
    tool?.table("setuptools", "packages", "find")?.list("where"),
    setupCfg?.table("options.packages.find")?.list("where"),
    Array.isArray(poetryPackages) ? poetryPackages.filter(isRecord).map((entry) => entry.from) : undefined,
    ...hatch.map((build) => build?.list("packages")?.map((folder) => posix.dirname(folder.replace(/^\//, "")))),
    ...hatch.map((build) => hatchSources(build?.values.sources)),
    tool?.table("pdm", "build")?.string("package-dir"),
    tool?.table("maturin")?.string("python-source"),
    tool?.table("uv", "build-backend")?.string("module-root"),
    ...pytestSections.map((section) => section?.list("pythonpath")?.flatMap((paths) => paths.split(/\s+/))),
  ]
    .flat()
    .filter((folder) => typeof folder === "string");
}

function setupPyPackageDirs(source: string): (string | undefined)[][] {
  const entries = /\bpackage_dir["']?\s*[=:]\s*\{([^}]*)\}/.exec(source)?.[1] ?? "";
  return [...entries.matchAll(/["']([\w.]*)["']\s*:\s*["']([^"']*)["']/g)].map(([, name, folder]) => [name, folder]);
}

/** `"" = "src"` and `"a.b" = "lib/a/b"` each name a root; a package renamed on the way has none. */
function rootOfPackageDir(name: unknown, folder: unknown): string | undefined {
  if (typeof name !== "string" || typeof folder !== "string") return undefined;
  if (name.trim() === "") return folder.trim();
  const path = `./${folder.trim().replace(/\/$/, "")}`;
  const tail = `/${name.trim().replaceAll(".", "/")}`;
  return path.endsWith(tail) ? path.slice(0, -tail.length) : undefined;
}

/** Prefixes that the build strips: a list, or a table that maps each to "". */
function hatchSources(sources: unknown): unknown[] {
  if (isRecord(sources)) return Object.keys(sources).filter((prefix) => sources[prefix] === "");
  return Array.isArray(sources) ? sources : [];
}
