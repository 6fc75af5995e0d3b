import { join } from "node:path";
import { readTextIfAny } from "../disk.ts";
import { FileError, UsageError } from "../errors.ts";
import type { ConsoleScript, Formatter, Options, Problem, PythonMinor } from "../model.ts";
import { childOf, toProjectPath } from "../paths.ts";
import { nearestName } from "../suggest.ts";
import { loadPeerTable, loadTable } from "./files.ts";
import { type Flake8Settings, readFlake8 } from "./flake8.ts";
import type { ZimportsSettings } from "./import-plugins.ts";
import { type IsortSettings, readIsort } from "./isort.ts";
import { checkTable } from "./options.ts";
import { declaredScripts, declaredSourceRoots, declaredTarget, type PackagingFiles } from "./packaging.ts";
import { firstOf } from "./peer.ts";
import { type RuffSettings, readRuff } from "./ruff.ts";
import type { Complain, Table } from "./table.ts";
import { type NamedTools, toolsNamedBy } from "./tools.ts";

/** All that the settings files of one folder say. */
export interface FolderSettings {
  /** A project path. */
  folder: string;
  own: Options | undefined;
  ruff: RuffSettings | undefined;
  flake8: Flake8Settings | undefined;
  isort: IsortSettings | undefined;
  zimports: ZimportsSettings | undefined;
  black: Formatter | undefined;
  tools: NamedTools;
  declaredTarget: PythonMinor | undefined;
  /** Relative to the folder. */
  sourceRoots: string[];
  consoleScripts: ConsoleScript[];
  warnings: Problem[];
  /** Why our own settings here cannot be used. It stops only a run that they would govern. */
  fault: UsageError | undefined;
}

export function readFolderSettings(root: string, folder: string, names: ReadonlySet<string>): FolderSettings {
  const warnings: Problem[] = [];
  const complain: Complain = (file, message, line) => {
    warnings.push({ severity: "warning", path: toProjectPath(root, file), ...(line ? { line } : {}), message });
  };
  const load = (name: string): Table | undefined =>
    names.has(name) ? loadPeerTable(join(root, folder, name), complain) : undefined;
  const textOf = (name: string): string | undefined =>
    names.has(name) ? readTextIfAny(join(root, folder, name)) : undefined;

  const { pyproject, own, fault } = names.has("pyproject.toml") ? readPyproject(root, folder, complain) : {};
  const tool = pyproject?.table("tool");
  const [setupCfg, toxIni, isortCfg] = ["setup.cfg", "tox.ini", ".isort.cfg"].map(load);
  const ruff = load(".ruff.toml") ?? load("ruff.toml") ?? tool?.table("ruff");
  const flake8 = firstOf([setupCfg, toxIni, load(".flake8"), tool], (file) => file.table("flake8"));
  const isort =
    isortCfg?.table("settings") ??
    firstOf([isortCfg, tool, setupCfg, toxIni], (file) => file.table("isort") ?? file.table("tool:isort"));
  const zimports = tool?.table("zimports");
  const black = tool?.table("black");
  const packaging: PackagingFiles = {
    pyproject,
    setupCfg,
    setupPy: textOf("setup.py"),
    pytestSections: [
      load("pytest.ini")?.table("pytest"),
      tool?.table("pytest"),
      tool?.table("pytest", "ini_options"),
      toxIni?.table("pytest"),
      setupCfg?.table("tool:pytest"),
    ],
  };
  return {
    folder,
    own,
    ruff: ruff && readRuff(ruff, complain),
    flake8: flake8 && readFlake8(flake8),
    isort: isort && readIsort(isort),
    zimports: zimports && { multiImports: zimports.boolean("multi-imports") ?? false },
    black: black && {
      tool: "black",
      lineLength: black.integer("line-length"),
      magicTrailingComma: !black.boolean("skip-magic-trailing-comma"),
    },
    tools: toolsNamedBy(pyproject, toxIni, textOf(".pre-commit-config.yaml")),
    declaredTarget: declaredTarget(packaging),
    consoleScripts: declaredScripts(packaging),
    sourceRoots: declaredSourceRoots(packaging),
    warnings,
    fault,
  };
}

function readPyproject(
  root: string,
  folder: string,
  complain: Complain,
): { pyproject?: Table; own?: Options; fault?: UsageError } {
  const path = childOf(folder, "pyproject.toml");
  const file = join(root, path);
  let pyproject: Table | undefined;
  try {
    pyproject = loadTable(file, complain);
    const table = pyproject.table("tool")?.values.hintshift;
    if (table !== undefined) return { pyproject, own: checkTable(table, path, pyproject.folder) };
    warnOfMisnamedTable(pyproject);
    return { pyproject };
  } catch (error) {
    if (error instanceof UsageError) return { pyproject, fault: error };
    if (!(error instanceof FileError)) throw error;
    // Further down, a broken pyproject.toml that does not speak of us is most often test data or a template.
    if (folder === "" || readTextIfAny(file)?.includes("hintshift")) {
      return { fault: new UsageError(`${path}${error.line ? `:${error.line}` : ""}: ${error.message}`) };
    }
    complain(file, `${error.message}; its settings are not used`, error.line);
    return {};
  }
}

function warnOfMisnamedTable(pyproject: Table): void {
  const tables = ["", "tool", "tools"].flatMap((parent) => {
    const names = Object.keys((parent ? pyproject.table(parent) : pyproject)?.values ?? {});
    const near = names.filter((name) => name.length > 6 && nearestName(name, ["hintshift"]));
    return near.map((name) => (parent ? `${parent}.${name}` : name));
  });
  for (const table of tables) pyproject.complain(`[${table}] is not read. Did you mean [tool.hintshift]?`);
}
