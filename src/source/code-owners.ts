import { join } from "node:path";
import ignore from "ignore";
import { causeOf, isFile, readText } from "./disk.ts";
import { UsageError } from "./errors.ts";
import { parentOf } from "./paths.ts";

/** Where GitHub and GitLab look, in their order. */
const PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS"];
/** GitLab's `[Section][2] @default-owner`. */
const SECTION = /^\^?\[[^\]]+\](?:\[\d+\])?(?=\s|$)/;

interface Rule {
  matches(path: string): boolean;
  owner: string | undefined;
}

/** Gives a project path's owner: the first on the last line that matches it. Throws UsageError. */
export function readCodeOwners(root: string): (path: string) => string | undefined {
  const place = PLACES.find((each) => isFile(join(root, each)));
  if (place === undefined) {
    throw new UsageError(`--split owner needs one of ${PLACES.join(", ")} in ${root}; --split folder needs none`);
  }
  let text: string;
  try {
    text = readText(join(root, place));
  } catch (error) {
    throw new UsageError(`${place} cannot be read: ${causeOf(error)}`);
  }
  const rules = rulesOf(text, place);
  return (path) => rules.findLast((rule) => rule.matches(path))?.owner;
}

function rulesOf(text: string, place: string): Rule[] {
  let sectionOwner: string | undefined;
  return text.split("\n").flatMap((written, index): Rule[] => {
    const line = written.replace(/(^|\s)#.*/, "").trim();
    const head = SECTION.exec(line)?.[0] ?? /^(?:\\.|\S)+/.exec(line)?.[0];
    if (head === undefined) return [];
    const owner = /[^\s,]+/.exec(line.slice(head.length))?.[0];
    if (owner !== undefined && !owner.includes("@")) {
      throw new UsageError(
        `${place}:${index + 1}: "${owner}" is no @owner or address; a space in a path takes a backslash`,
      );
    }
    if (SECTION.test(line)) {
      sectionOwner = owner;
      return [];
    }
    const isExclusion = head.startsWith("!");
    return [
      {
        matches: matcherOf(isExclusion ? head.slice(1) : head),
        owner: isExclusion ? undefined : (owner ?? sectionOwner),
      },
    ];
  });
}

/** As in `.gitignore`, except that `docs/*` does not reach into the folders of `docs`. */
function matcherOf(pattern: string): Rule["matches"] {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(pattern);
  // With thousands of rules and files, most pairs are settled by this.
  const literal = /^[^*?[\\]*/.exec(pattern)?.[0].replace(/^\/|\/$/g, "") ?? "";
  const isTooDeep = (path: string): boolean =>
    pattern.endsWith("/*") && path.includes("/") && rules.ignores(`${parentOf(path)}/`);
  return (path) => path.includes(literal) && rules.ignores(path) && !isTooDeep(path);
}
