import { join } from "node:path";
import { cachedJson, parseJsonLines, writeLines } from "../support/files.ts";
import { log } from "../support/log.ts";
import { askPython, importRequest } from "./ask-python.ts";
import type { Site } from "./site.ts";

export interface ModuleImports {
  /** How many modules import with the required dependencies alone, and how many only with the optional ones too. */
  required: number;
  optional: number;
  /** Imported in one of the two environments before the migration, and do not there now. */
  lost: number;
}

interface Manner {
  /** All in one process, which is far quicker, and enough where no cycle can have changed. */
  together?: true;
}

/** Each module's error, or null. */
type Errors = [module: string, error: string | null][];

/** Imports each module of `tree` afresh. One that fails is tried on the original, and with the optional dependencies. */
export async function compareImports(
  site: Site,
  requiredOnly: string,
  tree: string,
  reportFolder: string,
  { together }: Manner = {},
): Promise<ModuleImports> {
  const lost: string[] = [];
  const compareIn = async (venv: string, only?: string[]): Promise<{ imported: number; failedBefore: string[] }> => {
    const after = await importEach(site, venv, tree, { only, together });
    const failed = new Map(after.filter(([, error]) => error !== null));
    const before = await importEach(site, venv, site.original, { only: [...failed.keys()], together });
    for (const [module, error] of before)
      if (error === null) lost.push(`===== ${module} in ${venv}\n${failed.get(module)}`);
    const failedBefore = before.filter(([, error]) => error !== null).map(([module]) => module);
    return { imported: after.length - failed.size, failedBefore };
  };
  const required = await compareIn(requiredOnly);
  const optional = await compareIn(site.venv, required.failedBefore);
  if (lost.length > 0) writeLines(join(reportFolder, "lost-modules.txt"), lost);
  else if (required.imported === 0) throw new Error("no module imports with the required dependencies");
  return { required: required.imported, optional: optional.imported, lost: lost.length };
}

async function importEach(
  site: Site,
  venv: string,
  tree: string,
  question: Manner & { only?: string[] },
): Promise<Errors> {
  const { only } = question;
  if (only?.length === 0) return [];
  const request = JSON.stringify({ ...importRequest(site.project), ...question });
  return cachedJson(site.cacheFile(tree, "imports", [venv, request]), async () => {
    log(`${site.project.name}: importing ${only?.length ?? "all"} modules`);
    const errors = parseJsonLines<Errors[number]>(await askPython(site, venv, tree, "import_each.py", question));
    return errors.filter(([module]) => only?.includes(module) ?? true);
  });
}
