import { copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, posix } from "node:path";
import { UsageError } from "../../source/errors.ts";
import type { PythonMinor } from "../../source/model.ts";
import type { Plan } from "../model.ts";
import { type Exit, endAllChildren, runChild } from "./child-process.ts";
import { environmentForCopy } from "./git.ts";
import { ScratchCopy } from "./scratch-copy.ts";

const PYTHON_START_SECONDS = 60;
const BUILD_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];

/** A scratch copy, and the user's Python set up to import it. It keeps files apart, but confines no code. */
export class Workbench {
  readonly copy: ScratchCopy;
  /** In the copy: the folders that an install of the project would put on the import path. */
  readonly packageRoots: string[];
  python = "";
  minor: PythonMinor = 0;
  private readonly folder: string;
  private filesMade = 0;

  private constructor(plan: Plan, folder: string) {
    this.folder = folder;
    this.copy = new ScratchCopy(plan.root, folder);
    this.packageRoots = packageRoots(plan).map((root) => join(this.copy.root, root));
  }

  /** Nothing is left behind, even if the process exits in the middle of `work`. */
  static async use<T>(plan: Plan, work: (bench: Workbench) => Promise<T>): Promise<T> {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "hintshift-verify-")));
    const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    const abandon = (): void => {
      endAllChildren();
      remove();
    };
    process.once("exit", abandon);
    try {
      const bench = new Workbench(plan, folder);
      [bench.python, bench.minor] = await bench.findPython(plan);
      mkdirSync(join(bench.folder, "site"));
      copyFileSync(new URL("./redirect_imports.py", import.meta.url), join(bench.folder, "site", "sitecustomize.py"));
      return await work(bench);
    } finally {
      process.off("exit", abandon);
      remove();
    }
  }

  /** A new path outside the copy. */
  temporaryFile(): string {
    return join(this.folder, String(this.filesMade++));
  }

  /** Without `args`, `program` is a shell command. */
  run(program: string, args: string[] | undefined, timeoutSeconds: number, env: NodeJS.ProcessEnv = {}): Promise<Exit> {
    const place = { cwd: this.copy.root, env: { ...this.environment(), ...env }, outputFile: this.temporaryFile() };
    return runChild(program, args ?? [], { ...place, shell: args === undefined, timeoutSeconds });
  }

  /** Tracebacks should name files that still exist when they are read. */
  withProjectPaths(text: string): string {
    return text.replaceAll(this.copy.root, () => this.copy.project);
  }

  /** Asked in the project, once: a version manager's shim is slow, and chooses by the folder that it runs in. */
  private async findPython(plan: Plan): Promise<[path: string, minor: PythonMinor]> {
    const executable = plan.environment.executable();
    const noPython = (why: string): UsageError => new UsageError(`cannot verify: ${why}; name a Python with --python`);
    if (executable === undefined) throw noPython("no interpreter was found");
    const ask =
      "import sys; assert sys.version_info >= (3, 7), 'older than 3.7'; print('\\n%d\\n%s' % (sys.version_info[1], sys.executable))";
    const request = { cwd: plan.root, outputFile: this.temporaryFile(), timeoutSeconds: PYTHON_START_SECONDS };
    const { code, output } = await runChild(executable, ["-X", "utf8", "-c", ask], request).catch((error: Error) => {
      throw noPython(error.message);
    });
    const [lastLine = "", minor] = output.trimEnd().split(/\r?\n/).reverse();
    if (code !== 0 || !existsSync(lastLine)) throw noPython(`${executable} does not run (${lastLine})`);
    return [lastLine, Number(minor)];
  }

  private environment(): NodeJS.ProcessEnv {
    // Bytecode must be written, or compiling would be timed with every import.
    const { PYTHONDONTWRITEBYTECODE: _noBytecode, PYTHONSAFEPATH: _safePath, ...inherited } = environmentForCopy();
    const pathList = (...entries: (string | undefined)[]): string => entries.filter(Boolean).join(delimiter);
    return {
      ...inherited,
      HINTSHIFT_PROJECT: this.copy.project,
      HINTSHIFT_COPY: this.copy.root,
      PYTHONPATH: pathList(join(this.folder, "site"), ...this.packageRoots, inherited.PYTHONPATH),
      PATH: pathList(dirname(this.python), inherited.PATH),
      PWD: this.copy.root,
      // The folder for temporary files may lie inside a repository.
      GIT_CEILING_DIRECTORIES: this.folder,
      // The same order of sets before and after.
      PYTHONHASHSEED: inherited.PYTHONHASHSEED ?? "0",
      // `uv run` would point the user's environment at the copy, which is about to go.
      UV_NO_SYNC: "1",
      NO_COLOR: "1",
    };
  }
}

/** Not every import root: a folder of scripts or of test data would shadow other modules. */
function packageRoots(plan: Plan): string[] {
  const roots = new Set(plan.modules().map(({ importRoot }) => importRoot));
  const hasBuildFile = (folder: string): boolean =>
    BUILD_FILES.some((name) => existsSync(join(plan.root, folder, name)));
  const isInstalled = (root: string): boolean =>
    ["", "src", ...plan.settings.sourceRoots].includes(root) ||
    hasBuildFile(posix.basename(root) === "src" ? posix.dirname(root) : root);
  // The shallowest first, so that an example project never hides the real one.
  return [...roots].filter(isInstalled).sort((a, b) => a.split("/").length - b.split("/").length);
}
