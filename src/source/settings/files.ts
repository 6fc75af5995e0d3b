import { parse as parseToml, TomlError } from "smol-toml";
import { causeOf, isFile, readText } from "../disk.ts";
import { FileError } from "../errors.ts";
import { parseIni } from "./ini.ts";
import { type Complain, Table } from "./table.ts";

export const SETTINGS_FILES: ReadonlySet<string> = new Set([
  "pyproject.toml",
  "setup.cfg",
  "setup.py",
  "ruff.toml",
  ".ruff.toml",
  ".flake8",
  "tox.ini",
  ".isort.cfg",
  "pytest.ini",
  ".pre-commit-config.yaml",
]);

/** Throws FileError for a file that cannot be read or parsed. */
export function loadTable(file: string, complain: Complain): Table {
  if (!isFile(file)) throw new FileError("cannot be read: no such file");
  try {
    const text = readText(file);
    const isToml = !/(\.cfg|\.ini|\.flake8)$/.test(file);
    return new Table(isToml ? parseToml(text, { integersAsBigInt: "asNeeded" }) : parseIni(text), {
      file,
      isToml,
      complain,
    });
  } catch (error) {
    if (error instanceof FileError) throw new FileError(`not a valid INI file: ${error.message}`, error.line);
    if (!(error instanceof TomlError)) throw new FileError(`cannot be read: ${causeOf(error)}`);
    const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
    throw new FileError(`not valid TOML: ${cause}`, error.line);
  }
}

/** A peer's broken file costs its settings, not the run. */
export function loadPeerTable(file: string, complain: Complain): Table | undefined {
  try {
    return loadTable(file, complain);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    complain(file, `${error.message}; its settings are not used`, error.line);
    return undefined;
  }
}
