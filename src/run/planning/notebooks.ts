import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { causeOf } from "../../source/disk.ts";
import { FileError } from "../../source/errors.ts";
import { isNotebook } from "../../source/kinds.ts";
import type { FileSettings, Problem, SourceEntry, Workspace } from "../../source/model.ts";
import { type Cell, readNotebook } from "../../source/notebooks/cells.ts";
import { NotebookModule } from "../../source/notebooks/module.ts";
import { withSources } from "../../source/notebooks/rewrite.ts";
import type { FileResult } from "../model.ts";
import { resultOf } from "../passes/file-version.ts";
import type { Outcome } from "../passes/passes.ts";
import type { ReadFile } from "../reading/project-files.ts";
import type { Job } from "../reading/records.ts";
import type { Store } from "../reading/store.ts";
import { notebookUsers } from "./notebook-users.ts";

/** A notebook that is to change. The passes see only `code`, its cells as a module. */
export class NamedNotebook {
  readonly code: Uint8Array;
  private readonly module: NotebookModule;
  private readonly bytes: Buffer;

  /** Throws FileError for one that cannot be migrated. */
  constructor(root: string, { path, unsaved }: SourceEntry) {
    this.bytes = unsaved ? Buffer.from(unsaved) : readFileSync(`${root}/${path}`);
    const notebook = readNotebook([this.bytes]);
    if (!isUtf8(this.bytes)) throw new FileError("the bytes are not valid UTF-8");
    if (notebook === undefined) throw new FileError("not a notebook of format 4");
    this.module = new NotebookModule(notebook.isPython ? notebook.cells : []);
    if (this.module.hasLateFutureImport) {
      throw new FileError("its future import comes after annotations, which are still evaluated (move it to the top)");
    }
    this.code = Buffer.from(this.module.text);
  }

  settingsFrom(settings: FileSettings): FileSettings {
    if (this.module.takesFutureImport || settings.strategy === "quote") return settings;
    return { ...settings, strategy: "quote", future: "needed", ignoredCodes: [...settings.ignoredCodes, "FA100"] };
  }

  /** What became of the module, as what becomes of the file. Throws FileError. */
  resultOf({ path, beforeText: code, afterText: edited }: FileResult): FileResult {
    const whole = this.bytes.toString();
    const mark = whole.startsWith("\ufeff") ? "\ufeff" : "";
    const beforeText = whole.slice(mark.length);
    const afterText = withSources(beforeText, this.module.cellsOf(edited));
    const cells = { beforeText: this.shown(code), afterText: this.shown(edited) };
    return { path, before: this.bytes, after: Buffer.from(mark + afterText), beforeText, afterText, cells };
  }

  /** The module's text for a person to read: each cell as it is written, under its number. */
  shown(text: string): string {
    const under = ({ index, source }: Cell): string => `# %% cell ${index + 1}\n${source.trimEnd()}\n`;
    return this.module.cellsOf(text).map(under).join("");
  }
}

interface Opened {
  notebooks: Map<string, NamedNotebook>;
  /** Each one's cells, read as a module. */
  files: ReadFile[];
  problems: Problem[];
}

export function openNotebooks({ root }: Workspace, store: Store, read: ReadFile[]): Opened {
  const opened: Opened = { notebooks: new Map(), files: [], problems: [] };
  const named = read.filter(({ entry }) => entry.selected && isNotebook(entry.path));
  const userOf = named.length > 0 ? notebookUsers(read) : undefined;
  for (const { entry, parsed: asText } of named) {
    const { path } = entry;
    const user = userOf?.(path);
    if (user !== undefined) {
      const message = `${user} runs or imports it, and may need any of its names: left as it is`;
      opened.problems.push({ severity: "warning", path, message });
      continue;
    }
    try {
      const notebook = new NamedNotebook(root, entry);
      const job: Job = { bytes: notebook.code, kind: "source", facts: "always" };
      const parsed = store.one(job);
      if (parsed.failure) throw new FileError(parsed.failure.message, parsed.failure.line);
      opened.notebooks.set(path, notebook);
      opened.files.push({ entry: { ...entry, kind: "module" }, parsed, bytes: () => job.bytes });
    } catch (error) {
      if (!asText.summary.skipped) opened.problems.push(leftAlone(path, error));
    }
  }
  return opened;
}

/** Takes back the changes of each notebook whose cells cannot hold them. No other file's changes rest on those. */
export function fittingTheirCells(outcomes: Outcome[], notebooks: Opened["notebooks"]): Outcome[] {
  return outcomes.map((outcome) => {
    const { original, after } = outcome;
    try {
      notebooks.get(original.module.path)?.resultOf(resultOf(original, after ?? original.bytes));
      return outcome;
    } catch (error) {
      const faults = [...outcome.faults, leftAlone(original.module.path, error)];
      return { ...outcome, after: undefined, made: [], faults };
    }
  });
}

function leftAlone(path: string, error: unknown): Problem {
  const line = error instanceof FileError && error.line !== undefined ? { line: error.line } : {};
  return { severity: "error", path, ...line, message: `${causeOf(error)}; the notebook is left as it is` };
}
