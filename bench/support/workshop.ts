import { mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { type CommandOptions, output, run } from "./command.ts";
import { buildOnce } from "./files.ts";
import { lockFile } from "./locations.ts";
import { log } from "./log.ts";

/** The version that the files in locks/ were resolved for. Those for another are in a folder of its name. */
const USUAL_PYTHON = "3.12";
const INSTALLERS = ["pip==26.3.1", "uv==0.13.15"];

export interface Distribution {
  name: string;
  version: string;
}

/** The folder outside the checkout where everything is downloaded, installed and run. */
export class Workshop {
  private constructor(
    readonly folder: string,
    readonly python: string,
    readonly pythonVersion: string,
    private readonly locks: string,
    /** Points uv at the index that pip is configured with; uv does not read pip's settings. */
    private readonly indexSettings: Record<string, string>,
  ) {}

  static async open(folder: string, requestedPython: string | undefined, minor = USUAL_PYTHON): Promise<Workshop> {
    mkdirSync(folder, { recursive: true });
    const python = await findPython(requestedPython, minor);
    const version = (await output([python, "--version"])).trim();
    const installers = join(folder, "installers");
    await buildOnce(installers, [INSTALLERS, version], async () => {
      await output([python, "-m", "venv", installers]);
      await output([executable(installers, "python"), "-m", "pip", "install", ...INSTALLERS]);
    });
    const pipSettings = await output([executable(installers, "pip"), "config", "list"]);
    const index = process.env.PIP_INDEX_URL ?? /^(?:global|install)\.index-url='(.*)'$/m.exec(pipSettings)?.[1];
    return new Workshop(
      realpathSync(folder),
      python,
      version,
      minor === USUAL_PYTHON ? "" : minor,
      index ? { UV_DEFAULT_INDEX: index } : {},
    );
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  lockFile(name: string): string {
    return lockFile(join(this.locks, name));
  }

  uv(args: string[], options: CommandOptions = {}): Promise<string> {
    const env = {
      ...options.env,
      ...this.indexSettings,
      UV_CACHE_DIR: this.path("uv-cache"),
      UV_PYTHON_DOWNLOADS: "never",
    };
    return output([executable(this.path("installers"), "uv"), "--no-config", ...args], { ...options, env });
  }

  /** The folder of an unpacked source distribution. Nothing may write to it. */
  async source({ name, version }: Distribution): Promise<string> {
    const folder = this.path("sources", `${name}-${version}`);
    await buildOnce(folder, version, async () => {
      log(`downloading ${name} ${version}`);
      const downloads = this.path("downloads", `${name}-${version}`);
      const pip = executable(this.path("installers"), "pip");
      await output([pip, "download", "--no-deps", "--no-binary", name, "--dest", downloads, `${name}==${version}`]);
      const [archive] = readdirSync(downloads);
      if (archive === undefined) throw new Error(`pip saved no archive of ${name}`);
      await output(["tar", "-xf", join(downloads, archive), "-C", folder, "--strip-components=1", "--no-same-owner"]);
    });
    return folder;
  }

  /** A virtual environment with just what `locks/NAME.txt` pins, and whatever `finish` adds. */
  async environment(name: string, finish?: (venv: string) => Promise<void>): Promise<string> {
    const venv = this.path("venvs", name);
    await buildOnce(venv, this.environmentRecipe(name), async () => {
      log(`installing the environment of ${name}`);
      await this.uv(["venv", "--python", this.python, venv]);
      await this.uv(["pip", "install", "--python", venv, "--no-deps", "--requirements", this.lockFile(name)]);
      await finish?.(venv);
    });
    return venv;
  }

  environmentRecipe(name: string): string[] {
    return [this.pythonVersion, readFileSync(this.lockFile(name), "utf8")];
  }
}

export function executable(venv: string, name: string): string {
  return join(venv, "bin", name);
}

async function findPython(requested: string | undefined, minor: string): Promise<string> {
  const probe = "import sys; print('%d.%d' % sys.version_info[:2]); print(sys.executable)";
  for (const candidate of requested ? [requested] : [`python${minor}`, "python3"]) {
    // The variable lets a pyenv shim start a version that is installed but not the active one.
    const found = await run([candidate, "-c", probe], { env: { PYENV_VERSION: minor } }).catch(() => undefined);
    const [version, path] = found?.stdout.split("\n") ?? [];
    if (version === minor && path) return path;
  }
  throw new Error(
    `The benchmark needs Python ${minor}. Name one with ${minor === USUAL_PYTHON ? "--python" : "--lazy-python"}.`,
  );
}
