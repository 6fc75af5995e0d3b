import { join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readTextIfAny } from "./disk.ts";

/** The ignore files that hold in a folder, innermost first. */
export interface IgnoreChain {
  /** The length of the part of a project path that leads to this file's folder. */
  prefixLength: number;
  /** Matches every name that a rule could match. One test of it spares a test of each rule for most files. */
  candidates: RegExp;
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

/** Judges the last part of `path`, which is `name`: the caller has judged the folders above it. */
export function isIgnored(chain: IgnoreChain | undefined, path: string, name: string, isFolder: boolean): boolean {
  for (let link = chain; link; link = link.outer) {
    if (!link.candidates.test(name)) continue;
    const inner = path.slice(link.prefixLength);
    const { ignored, unignored } = link.rules().test(isFolder ? `${inner}/` : inner);
    if (ignored || unignored) return ignored;
  }
  return false;
}

function extend(outer: IgnoreChain | undefined, folder: string, text = ""): IgnoreChain | undefined {
  const patterns = text.split("\n").filter((line) => line.trim() !== "" && !line.startsWith("#"));
  if (patterns.length === 0) return outer;
  let rules: Ignore | undefined;
  return {
    prefixLength: folder === "" ? 0 : folder.length + 1,
    candidates: new RegExp(`^(?:${patterns.map(looseNamePattern).join("|")})$`, "s"),
    rules: (): Ignore => {
      rules ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
      return rules;
    },
    outer,
  };
}

/** A regular expression for at least the names that the pattern's last part matches. */
function looseNamePattern(pattern: string): string {
  const name = pattern.trimEnd().replace(/^!/, "").replace(/\/+$/, "").replace(/^.*\//s, "");
  const unbracketed = name.replace(/\[\w+\]/g, "");
  if (/[\\[\]]/.test(unbracketed)) return ".*";
  return name
    .replace(/[.+^${}()|]/g, "\\$&")
    .replace(/\?/g, ".")
    .replace(/\*.*\*|\*/s, ".*");
}
