import { linesOf } from "./mutate.ts";
import type { Random } from "./random.ts";

const OPENS_STATEMENT = /^(?:def |class |async |@|import |from \S+ import|if |for |with |try:|[\w.]+(?: =|: |\())/;
const indentOf = (line: string): number => line.search(/\S|$/);

/** Some statements from any depth, moved to the margin. It goes by the look of the lines, so a few are not valid. */
export function excerptOf(text: string, random: Random): string {
  const lines = linesOf(text);
  const opens = (index: number): boolean => {
    const line = lines[index] ?? "";
    return OPENS_STATEMENT.test(line.trimStart()) && !/[,([{\\]\s*$|^\s*@/.test(lines[index - 1]?.slice(-200) ?? "");
  };
  let start = random.below(lines.length);
  while (start > 0 && !opens(start)) start--;
  const indent = indentOf(lines[start] ?? "");
  const enough = start + 1 + random.below(12);
  let end = start + 1;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? "";
    if (line.trim() === "") continue;
    if (indentOf(line) < indent || (end >= enough && (indentOf(line) === indent || end > start + 60) && opens(end)))
      break;
  }
  return lines
    .slice(start, end)
    .map((line) => (line.trim() === "" ? line : line.slice(indent)))
    .join("");
}

/** The top of a module, with one more import that only an annotation uses, so that there is always work. */
export function headWithWork(text: string, random: Random): string {
  const lines = linesOf(text);
  const end = lines.findIndex((line, index) => index > 30 && /^(def|class|@)/.test(line) && lines[index - 1] === "\n");
  const head = lines.slice(0, end < 0 ? 300 : Math.min(end, 300));
  const places = head.flatMap((line, index) => (/^(import|from(?! __future__)) /.test(line) ? index : []));
  const statement = `from fractions import Fraction${random.oneIn(6) ? ", gcd" : ""}\n`;
  return `${head.toSpliced(random.pick(places) ?? head.length, 0, statement).join("")}\n\ndef half(a: Fraction): ...\n`;
}
