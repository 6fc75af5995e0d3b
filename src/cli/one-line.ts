import { printable } from "./text.ts";

const LINE_LIMIT = 160;
/** What a message keeps for itself however long the place before it, which is never shortened: editors follow it. */
const MIN_MESSAGE = 100;
/** A shorter word would no longer tell which file or name it is. */
const MIN_WORD = 20;
const GAP = "…";
const NAME_LIST = /(?:[\p{ID_Continue}.]+, ){2,}[\p{ID_Continue}.]+/u;

/** A message that is safe for a terminal and fits one line after `prefix`. */
export function oneLine(message: string, prefix = ""): string {
  return fitted(printable(message), Math.max(MIN_MESSAGE, LINE_LIMIT - prefix.length));
}

export function fitted(message: string, width = LINE_LIMIT): string {
  return [withoutAsides, withFewerNames, withShorterWords, shortened].reduce(
    (text, shorten) => (text.length > width ? shorten(text, width) : text),
    message,
  );
}

/** The verdict, the reader and its place come before any semicolon. */
function withoutAsides(text: string, width: number): string {
  let kept = text;
  while (kept.length > width && kept.includes("; ")) kept = kept.slice(0, kept.lastIndexOf("; "));
  return kept;
}

function withFewerNames(text: string, width: number): string {
  return text.replace(NAME_LIST, (list) => {
    const names = list.split(", ");
    const room = list.length - (text.length - width);
    let [count, fewer] = [names.length, list];
    while (fewer.length > room && --count > 0)
      fewer = `${names.slice(0, count).join(", ")} and ${names.length - count} more`;
    return fewer.length < list.length ? fewer : list;
  });
}

/** The longest words give way first. */
function withShorterWords(text: string, width: number): string {
  let shorter = text;
  for (let limit = width; shorter.length > width && limit >= MIN_WORD; limit--) {
    shorter = text.replace(/\S+/g, (word) => shortened(word, limit));
  }
  return shorter;
}

/** Cuts the middle out, and more of the start than of the end, where a file's name and line stand. */
export function shortened(text: string, width: number): string {
  if (text.length <= width) return text;
  const head = Math.floor((width - GAP.length) / 3);
  const ends = text.slice(0, head) + GAP + text.slice(text.length - (width - GAP.length - head));
  // Half of a surrogate pair.
  return ends.replace(/\p{Cs}/gu, "");
}
