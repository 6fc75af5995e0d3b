import type { Span } from "./facts.ts";

// Each mask keeps the text's length. Names and strings are read from the real text, so a mask that lands
// inside one changes nothing.

const MISREAD = /\r(?!\n)|\b(?:type(?=[ \t]*[([])|print\b|exec\b|lazy[ \t]+(?:import|from)\b)/g;

/** Hides the words that the grammar takes for statements, and spells `lazy import` as a plain import. */
export function maskMisreadWords(text: string): string {
  return text.replace(MISREAD, (word) => {
    if (word === "\r") return "\n";
    if (word.startsWith("lazy")) return word.slice(4).trim().padEnd(word.length);
    return `_${word.slice(1)}`;
  });
}

const TOKEN =
  /#[^\r\n]*|(\b[rR]?[tT][rR]?)?("""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''|"(?:\\\r\n|\\[\s\S]|[^\\"\n])*"|'(?:\\\r\n|\\[\s\S]|[^\\'\n])*')|\b(?:def|class|type)[ \t]+[\p{ID_Continue}]+[ \t]*\[|\\\r?\n|[=!<>]=|[()[\]{}\r\n=:,*]/gu;

/**
 * Respells valid Python that the grammar rejects: t-strings, defaults of type parameters, a star before any
 * expression in a subscript, and a line inside brackets that is indented less than its statement.
 */
export function maskRejectedSyntax(text: string): { masked: string; hiddenComments: Span[] } {
  const hiddenComments: Span[] = [];
  let depth = 0;
  let inTypeParameters = false;
  let hasBound = false;
  let startsItem = false;
  let previousEnd = 0;
  const subscripts: boolean[] = [];
  const mask = (token: string, prefix: string | undefined, quoted: string | undefined, at: number): string => {
    const first = startsItem && text.slice(previousEnd, at).trim() === "";
    const blank = token[0] === "#" || token[0] === "\\" || token === "\r" || token === "\n";
    startsItem = blank || token === "*" ? first : token === "," || token === "=" || token.endsWith("[");
    previousEnd = at + token.length;
    if (quoted !== undefined) return (prefix ?? "").replace(/t/i, "f") + quoted;
    if (blank) {
      if (depth > 0 && token[0] === "#") hiddenComments.push({ start: at, end: previousEnd });
      return depth > 0 ? " ".repeat(token.length) : token;
    }
    if (token === "*") return first && subscripts[depth - 1] === true ? " " : token;
    if (/[([{]$/.test(token)) {
      if (token.length > 1) [inTypeParameters, hasBound] = [true, false];
      subscripts[depth++] = token.length > 1 || (token === "[" && /[\w\])]/.test(text[at - 1] ?? ""));
    } else if (")]}".includes(token)) {
      depth = Math.max(0, depth - 1);
      if (depth === 0) inTypeParameters = false;
    } else if (inTypeParameters && depth === 1) {
      if (token === "=") return hasBound ? "|" : ":";
      hasBound = token === ":";
    }
    return token;
  };
  return { masked: text.replace(TOKEN, mask), hiddenComments };
}
