import { join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readTextIfAny } from "./disk.ts";

/** The ignore files that hold in a folder, innermost first. */
export interface IgnoreChain {
  /** The length of the part of a project path that leads to this file's folder. */
  prefixLength: number;
  /** False only where no rule can match. One test of it spares a test of each rule for most files. */
  mayMatch(path: string, name: string): boolean;
  rules(): Ignore;
  outer: IgnoreChain | undefined;
}

/** The rules of `.git/info/exclude`, also from a linked worktree. */
export function repositoryIgnores(root: string): IgnoreChain | undefined {
  const linked = /^gitdir: *(.+)$/m.exec(readTextIfAny(join(root, ".git")) ?? "")?.[1];
  const gitFolder = resolve(root, linked ?? ".git");
  const common = resolve(gitFolder, readTextIfAny(join(gitFolder, "commondir"))?.trim() ?? "");
  return extend(undefined, "", readTextIfAny(join(common, "info", "exclude")));
}

export function withGitignore(outer: IgnoreChain | undefined, root: string, folder: string): IgnoreChain | undefined {
  return extend(outer, folder, readTextIfAny(join(root, folder, ".gitignore")));
}

/** Judges the last part of `path`, which is `name`. Ask about a folder before what lies in it. */
export function isIgnored(chain: IgnoreChain | undefined, path: string, name: string, isFolder: boolean): boolean {
  for (let link = chain; link; link = link.outer) {
    if (!link.mayMatch(path, name)) continue;
    const inner = path.slice(link.prefixLength);
    const { ignored, unignored } = link.rules().test(isFolder ? `${inner}/` : inner);
    if (unignored && isFolder) readmit(link.outer, path);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Tells the outer files that an inner one took a folder back, or they would go on ignoring all that is in it. */
function readmit(chain: IgnoreChain | undefined, folder: string): void {
  for (let link = chain; link; link = link.outer) {
    link.rules().add(`!/${folder.slice(link.prefixLength).replace(/[\\*?[\]]/g, "\\$&")}/`);
  }
}

function extend(outer: IgnoreChain | undefined, folder: string, text = ""): IgnoreChain | undefined {
  const patterns = text.split("\n").filter((line) => line.trim() !== "" && !line.startsWith("#"));
  if (patterns.length === 0) return outer;
  let rules: Ignore | undefined;
  return {
    prefixLength: folder === "" ? 0 : folder.length + 1,
    mayMatch: looseMatcher(patterns),
    rules: (): Ignore => {
      rules ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
      return rules;
    },
    outer,
  };
}

/** Knows a pattern by its last part, or by the part before when the last is `*`, as in `.vscode/*`. */
function looseMatcher(patterns: string[]): IgnoreChain["mayMatch"] {
  const names: string[] = [];
  const folders: string[] = [];
  for (const pattern of patterns) {
    const parts = pattern.trimEnd().replace(/^!/, "").split("/").filter(Boolean);
    const telling = parts.findLastIndex((part) => /[^*]/.test(part));
    if (telling < 0) return () => true;
    (telling === parts.length - 1 ? names : folders).push(looseExpression(parts[telling] as string));
  }
  // An unanchored search for the endings is far quicker than a `.*` before each.
  const endings = names.filter((name) => name.startsWith(".*")).map((name) => name.slice(2));
  const wholes = names.filter((name) => !name.startsWith(".*"));
  const name = new RegExp(`(?:${[`^(?:${wholes.join("|")})`, ...endings].join("|")})$`, "s");
  const folder = new RegExp(`(?:^|/)(?:${folders.join("|")})(?:/|$)`, "s");
  return (path, lastPart) => name.test(lastPart) || (folders.length > 0 && folder.test(path));
}

/** A regular expression for at least the names that one part of a pattern matches. */
function looseExpression(part: string): string {
  if (/[\\[\]]/.test(part.replace(/\[(\w|0-9|a-z|A-Z)+\]/g, ""))) return ".*";
  return part
    .replace(/[.+^${}()|]/g, "\\$&")
    .replace(/\?/g, ".")
    .replace(/\*+/g, ".*");
}
