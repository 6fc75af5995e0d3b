import { printable } from "./text.ts";

const LINE_LIMIT = 160;
/** What a message keeps for itself however long the place before it, which is never shortened: editors follow it. */
const MIN_MESSAGE = 100;
/** A shorter word would no longer tell which file or name it is. */
const MIN_WORD = 20;
const GAP = "…";
const FOLDERS = /(?:[^\s/(]+\/)+(?=[^\s/]+:\d)/g;
const PLACE = /\S:\d/;
const NAME_LIST = /(?:[\p{ID_Continue}.]+, ){2,}[\p{ID_Continue}.]+/u;

/** A message that is safe for a terminal and fits one line after `prefix`. */
export function oneLine(message: string, prefix = ""): string {
  return fitted(printable(message), Math.max(MIN_MESSAGE, LINE_LIMIT - prefix.length));
}

export function fitted(message: string, width = LINE_LIMIT): string {
  return [withoutAsides, withFewerNames, withFewerFolders, withShorterWords, shortened].reduce(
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

/** From the first path on, and the middle folders before the outermost. A file's name and line stay whole. */
function withFewerFolders(text: string, width: number): string {
  let excess = text.length - width;
  return text.replace(FOLDERS, (path) => {
    const [outermost, ...folders] = path.split("/");
    const forms = [
      ...folders.map((_, count) => [outermost, GAP, ...folders.slice(count + 1)].join("/")).slice(0, -1),
      `${GAP}/`,
    ];
    const fewer = forms.find(({ length }) => path.length - length >= excess) ?? `${GAP}/`;
    if (excess <= 0 || fewer.length >= path.length) return path;
    excess -= path.length - fewer.length;
    return fewer;
  });
}

/** The longest words give way first, and the reader and the places only when no other can. */
function withShorterWords(text: string, width: number): string {
  const words = text.split(" ");
  const reader = words.findLastIndex((word) => PLACE.test(word)) - 1;
  const isSpared = (word: string, index: number): boolean => index === reader || PLACE.test(word);
  let shorter = words;
  for (const spares of [isSpared, (): boolean => false]) {
    const whole = shorter;
    const longest = whole.reduce((most, { length }) => Math.max(most, length), 0);
    for (let limit = Math.min(width, longest); shorter.join(" ").length > width && limit >= MIN_WORD; limit--) {
      shorter = whole.map((word, index) => (spares(word, index) ? word : shortened(word, limit)));
    }
  }
  return shorter.join(" ").length <= width ? shorter.join(" ") : withFewerWords(text, width);
}

/** Keeps the verdict, and as many whole words of the end as fit. */
function withFewerWords(text: string, width: number): string {
  const verdict = /^.{1,60}?: /.exec(text)?.[0] ?? "";
  const start = text.indexOf(" ", text.length - (width - verdict.length - GAP.length));
  return start < 0 ? text : verdict + GAP + text.slice(start);
}

/** Cuts the middle out, and more of the start than of the end, where a file's name and line stand. */
export function shortened(text: string, width: number): string {
  if (text.length <= width) return text;
  const head = Math.floor((width - GAP.length) / 3);
  const ends = text.slice(0, head) + GAP + text.slice(text.length - (width - GAP.length - head));
  // Half of a surrogate pair.
  return ends.replace(/\p{Cs}/gu, "");
}
