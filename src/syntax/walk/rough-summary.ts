import { looksMarkedToSkip } from "../../source/skip-marks.ts";
import { LineIndex } from "../parser/lines.ts";
import { emptySummary, type Summary } from "../records/summary.ts";

const FROM_IMPORT =
  /\bfrom[ \t]+([\p{ID_Continue}.]+)[ \t\\\r\n]+c?import\b[ \t]*(\([^()]{0,20000}|(?:\\\r?\n|[^\r\n;"'])*)/gu;
/** This and `DOTTED` start from their rarest character and look back, which is several times quicker. */
const RENAMING_IMPORT = /as(?<=([\p{ID_Continue}.]+)[ \t]+as)[ \t]+(\p{ID_Continue}+)/gu;
const PLAIN_IMPORT = /^[ \t]*import[ \t]+([^\r\n;#]+)/gm;
const WORD = /[\p{ID_Start}_]\p{ID_Continue}*/gu;
const DOTTED =
  /[.:](?<=(?<![\p{ID_Continue}.])([\p{ID_Start}_]\p{ID_Continue}*)[.:])[\p{ID_Start}_]\p{ID_Continue}*(?:[.:][\p{ID_Start}_]\p{ID_Continue}*)*/gu;
const PACKAGE_OPTION = /\b(\w{1,40}-packages)["']?[ \t=,]+(\[[^\]]{0,2000}|["']?[\w.,:]+|(?:\s*\n[ \t]+[\w.]+)+)/g;
const LISTED_NAME = /(\p{ID_Continue}+|\*)(?:\s+as\s+(\p{ID_Continue}+))?/gu;

/** The summary of a file that was not parsed. */
export interface RoughSummary extends Summary {
  /** For code: the modules that it seems to import. */
  imported?: string[];
  /** Nothing is known of it, and it may take any name from the modules at or below this project path. */
  mayTakeAllOf?: string;
  /** For settings: options such as `--typeguard-packages=a,b`, with the packages that they name. */
  packageOptions?: [option: string, names: string[]][];
}

/** The dotted names that unparsed text may take from modules, with the offset of the first mention of each. */
export function takenNames(text: string): Map<string, number> {
  const taken = new Map<string, number>();
  const origins = new Map<string, string>();
  const take = (dotted: string, at: number): void => void taken.set(dotted, taken.get(dotted) ?? at);
  if (text.includes("import")) {
    for (const [, module = "", alias = ""] of text.matchAll(RENAMING_IMPORT)) origins.set(alias, module);
    for (const { 1: module = "", 2: list = "", index } of text.matchAll(FROM_IMPORT)) {
      for (const [, name = "", alias] of list.replace(/#.*|\\n/g, " ").matchAll(LISTED_NAME)) {
        const dotted = module.endsWith(".") ? module + name : `${module}.${name}`;
        origins.set(alias ?? name, dotted);
        take(dotted, index);
      }
    }
  }
  for (const { 0: rest, 1: head = "", index } of text.matchAll(DOTTED))
    take((origins.get(head) ?? head) + rest.replaceAll(":", "."), index - head.length);
  return taken;
}

/** Stands in for a file that is no Python, so that the names it may take stay. */
export function roughSummary(text: string): RoughSummary {
  const lines = new LineIndex(text);
  const strings: Summary["strings"] = Array.from(takenNames(text), ([dotted, at]) => [dotted, lines.lineOf(at)]);
  const options = text.includes("-packages") ? [...text.matchAll(PACKAGE_OPTION)] : [];
  const packageOptions = options.map(([, option = "", names = ""]): [string, string[]] => [
    option,
    names.match(/[\w.:]+/g) ?? [],
  ]);
  return { ...emptySummary(), strings, servesAnyName: true, ...(options.length > 0 && { packageOptions }) };
}

/** Stands in for code that cannot be parsed. Any word of it may be an attribute of a module that it imports. */
export function roughCodeSummary(text: string): RoughSummary {
  const summary = roughSummary(text);
  const lines = new LineIndex(text);
  const imported = Array.from(text.matchAll(FROM_IMPORT), ([, module = ""]) => module);
  for (const { 1: list = "", index } of text.matchAll(PLAIN_IMPORT)) {
    for (const module of list.split(",").map((item) => item.trim().split(/\s/)[0] ?? "")) {
      imported.push(module);
      summary.strings.push([module, lines.lineOf(index)]);
    }
  }
  const words = new Set<string>();
  for (const [word] of text.matchAll(WORD)) words.add(word);
  return { ...summary, imported, looseNames: [...words].join(" "), skipped: looksMarkedToSkip(text) };
}

/** Stands in for what could not be read at all. Without a path, it is taken to need nothing. */
export function unreadSummary(mayTakeAllOf: string | undefined): RoughSummary {
  return { ...emptySummary(), servesAnyName: true, mayTakeAllOf };
}

export function isUnread({ mayTakeAllOf }: RoughSummary): boolean {
  return mayTakeAllOf !== undefined;
}

/** The code in a text's `>>>` examples, with all else blanked so that offsets hold. */
export function doctestCode(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) =>
    /^\W*(?:>>>|\.\.\.)\s/.test(line) || line.includes(">>> ") ? line : " ".repeat(line.length),
  );
}
