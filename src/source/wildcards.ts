/** `*` is any text and `?` any character. A regular expression would take exponential time on `*a*a*a*b`. */
export function matchesWildcards(pattern: string, text: string): boolean {
  let [inPattern, inText] = [0, 0];
  let [afterStar, starEnd] = [-1, 0];
  while (inText < text.length) {
    const wanted = pattern[inPattern];
    if (wanted === "*") [afterStar, starEnd] = [++inPattern, inText];
    else if (wanted === "?" || wanted === text[inText]) [inPattern, inText] = [inPattern + 1, inText + 1];
    else if (afterStar < 0) return false;
    else [inPattern, inText] = [afterStar, ++starEnd];
  }
  while (pattern[inPattern] === "*") inPattern++;
  return inPattern === pattern.length;
}
