import { OWN_MARK } from "./comments.ts";

const NOQA = /(#\s*noqa\s*:\s*)([A-Z]+\d+(?:[,\s]+[A-Z]+\d+\b)*)/i;

export function noqaCodes(comment: string): string[] {
  return NOQA.exec(comment)?.[2]?.split(/[,\s]+/) ?? [];
}

/** A line's trailing comment, or "", with these codes in its `noqa`. `why` makes it a mark of hintshift's own. */
export function withCodes(comment: string, codes: string[], why?: string): string {
  const words = why === undefined ? "" : ` (hintshift: ${why})`;
  const all = [...new Set([...noqaCodes(comment), ...codes])].join(", ");
  if (!NOQA.test(comment)) return `${comment.trimEnd()}  # noqa: ${all}${words}`;
  return (why === undefined ? comment : comment.replace(OWN_MARK, "")).replace(NOQA, `$1${all}${words}`);
}

/** A `noqa` that loses its last code goes, with the words that explain it. */
export function withoutCodes(comment: string, codes: string[]): string {
  const rest = noqaCodes(comment).filter((code) => !codes.includes(code));
  if (rest.length > 0) return comment.replace(NOQA, `$1${rest.join(", ")}`);
  const [padding = ""] = /^\s*/.exec(comment) ?? [];
  const others = comment.replace(new RegExp(`${NOQA.source}[^#]*`, "i"), "").trim();
  return others && padding + others;
}
