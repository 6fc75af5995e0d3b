import { join } from "node:path";
import { writeLines } from "../support/files.ts";
import { askPython } from "./ask-python.ts";
import type { Migration, Report } from "./migrations.ts";
import type { Site } from "./site.ts";

/** A repair or an alarm. Either says that the project fails as its people wrote it. */
export interface Claim {
  kind: "repair" | "alarm";
  path: string;
  line: number;
  name: string;
  message: string;
  /** How it fails in real Python. Undefined if it does not, or if it still does after the repair. */
  proof?: string;
}

const REPAIRS = ["runtime-imports", "quote-aliases", "string-unions"];
const ALARMS = ["cannot-repair", "shadows-type"];

export async function checkClaims(site: Site, { tree, report }: Migration, reportFolder: string): Promise<Claim[]> {
  const claims = claimsIn(report);
  for (const claim of claims) {
    const failureIn = (folder: string): Promise<string> =>
      askPython(site, site.venv, folder, "missing_name.py", { path: claim.path, name: claim.name });
    const before = await failureIn(site.original);
    if (before !== "" && (claim.kind === "alarm" || (await failureIn(tree)) === "")) claim.proof = before;
  }
  const lines = claims.map(
    ({ kind, path, line, message, proof }) => `${kind}\t${path}:${line}\t${message}\t${proof ?? "no proof"}`,
  );
  if (lines.length > 0) writeLines(join(reportFolder, "repairs-and-alarms.tsv"), lines);
  return claims;
}

function claimsIn({ changes, kept }: Report): Claim[] {
  const repairs = changes
    .filter(({ transform }) => REPAIRS.includes(transform))
    .flatMap(({ path, line, names, fullMessage: message }) => {
      // A change that moves no import names its subject only in its message.
      const subjects = names.length > 0 ? names : [/(?:name|alias) ([\w.]+)/.exec(message)?.[1] ?? "|"];
      return subjects.map((name): Claim => ({ kind: "repair", path, line, name, message }));
    });
  const alarms = kept
    .filter(({ cause }) => ALARMS.includes(cause))
    .map(({ path, line, name, fullMessage: message }): Claim => ({ kind: "alarm", path, line, name, message }));
  return [...repairs, ...alarms];
}
