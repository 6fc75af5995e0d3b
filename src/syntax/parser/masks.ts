import type { Span } from "../records/facts.ts";
import { FILLER, GAP, HARD_LINE_END } from "./compact.ts";
import { endOfEscape, hasFields, refuseForeignBytes } from "./escapes.ts";
import { MAX_NESTING, nestedTooDeep, SyntaxFault } from "./fault.ts";
import { measureIndent, OpenBlocks } from "./indentation.ts";

/**
 * The grammar misreads some valid Python and accepts some that is invalid, so it gets a plainer text of the same
 * length: ASCII, one line for each logical line, no comments, `X` for a name, `1` for a plain string or number, and no star that
 * it could misplace. Names and strings are then read from the real text.
 */
export interface Masked {
  text: string;
  masked: Buffer;
  comments: Span[];
  /** The first token of each logical line. */
  lineStarts: number[];
  /** Each hidden `*`, by the offset of what it unpacks. */
  stars: Map<number, number>;
  /** The first breach of the rules for tokens and indentation. `masked` ends before its logical line. */
  fault: SyntaxFault | undefined;
}

/** Python's own limit. */
const MAX_BRACKETS = 200;

export const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
const SPECIAL_WORDS = new Set([...KEYWORDS, "type", "lazy", "match", "case"]);
const TAKES_AS = new Set(["import", "with", "except", "case"]);

/** As the previous token: a name or number, and a string. */
const OPERAND = "operand";
const STRING = "string";
const NO_UNPACKING_AFTER = new Set([
  OPERAND,
  STRING,
  ")",
  "]",
  "}",
  ".",
  "None",
  "True",
  "False",
  "except",
  "import",
  "match",
  "case",
]);
const NAME_FOLLOWS = new Set(["def", "class", "type"]);
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
const STRING_PREFIX = /^(?:u|[bft]?r?|r[bft])$/i;
const NUMBER = /0[box][\da-f_]+|[\d_]*\.?[\d_]*(?:e[+-]?\d[\d_]*)?j?/iy;
const DIGITS = /\d*/y;
const PYTHON_2_OCTAL = /^0[\d_]*[1-9][\d_]*$/;
const MISPLACED_UNDERSCORE = /_(?![\da-f])|^[\d_.]*_e|\._/i;
const KEYWORD_AFTER_NUMBER = /and|else|for|i[fns]|not|or/y;
const LINE_END = /[\r\n]|$/g;
const BLANKS = /[ \t\f]*(?:\\(?:\r\n?|\n)[ \t\f]*)*/y;
const PYTHON_2_STATEMENT = /\b(print|exec)[ \t]*$/;
const MATCH = /match(?![\w\x80-\uffff])/y;
const WORD = /[\w\x80-\uffff]*/y;
const STRING_STOP = /[\\"'{}\r\n]/g;

const LONG_STRETCH = 32;
const SPACE = 32;
const NEWLINE = 10;
const UNDERSCORE = 95;
const DIGIT_ONE = 49;
const MASKED_NAME = "X".charCodeAt(0);

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === UNDERSCORE || code > 127;

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(isLetter(code) || isDigit(code)));

const outlineOf = (text: string, start: number, end: number): number =>
  (text.charCodeAt(start) * 961 + text.charCodeAt(end - 1) * 31 + end - start) & 4095;
const SPECIAL_OUTLINES = new Uint8Array(4096);
for (const word of [...SPECIAL_WORDS, "_"]) SPECIAL_OUTLINES[outlineOf(word, 0, word.length)] = 1;

/** Spares most names being cut out of the text and looked up. */
function mayBeSpecial(text: string, start: number, end: number): boolean {
  return SPECIAL_OUTLINES[outlineOf(text, start, end)] === 1;
}

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  return matchesAt(pattern, text, from) ? pattern.lastIndex : text.length;
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export function mask(text: string): Masked {
  return new Masker(text).run();
}

class Masker {
  private readonly text: string;
  private readonly out: Buffer;
  private readonly comments: Span[] = [];
  private readonly lineStarts: number[] = [];
  private readonly stars = new Map<number, number>();
  private readonly blocks = new OpenBlocks();
  /** The offsets of the open brackets. */
  private readonly brackets: number[] = [];
  /** At each depth of brackets, how often the current item has nested to the right. */
  private readonly nesting = new Uint16Array(MAX_BRACKETS + 1);
  /** The depth of brackets at which a lambda's parameters are being read, whose commas end no item. */
  private lambdaDepth = -1;
  private at = 0;
  /** A keyword, a punctuation mark, `OPERAND`, `STRING`, or "" at the start of a logical line. */
  private previous = "";
  private pendingStar = -1;
  private takesAs = false;
  private hasBareComma = false;
  /** The last string, if it is masked as a number. */
  private maskedString: Span | undefined;
  /** Where the last definition's type parameters open, if it has any. */
  private typeParameters = -1;

  constructor(text: string) {
    this.text = text;
    this.out = Buffer.from(text, "latin1");
  }

  run(): Masked {
    const { text, comments, lineStarts, stars } = this;
    let sound = 0;
    let fault: SyntaxFault | undefined;
    try {
      if (text.includes("\0")) throw new SyntaxFault("a null character", text.indexOf("\0"));
      for (; this.at < text.length; sound = this.at) this.line();
      if (this.previous === ":") throw new SyntaxFault("expected an indented block", text.length - 1);
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      fault = thrown;
    }
    return { text, masked: this.out.subarray(0, sound), comments, lineStarts, stars, fault };
  }

  /** A native `fill` costs more than a short loop. */
  private fill(code: number, start: number, end: number): void {
    const { out } = this;
    if (end - start > LONG_STRETCH) Uint8Array.prototype.fill.call(out, code, start, end);
    else for (let at = start; at < end; at++) out[at] = code;
  }

  private maskToken(code: number, start: number, end: number): void {
    this.fill(FILLER, start + 1, end);
    if (start < end) this.out[start] = code;
  }

  private line(): void {
    const { text, out } = this;
    const margin = this.at;
    this.hasBareComma = false;
    const start = endOfMatch(BLANKS, text, margin);
    this.at = start;
    if (start === text.length && /[\r\n]/.test(text.charAt(start - 1)))
      throw new SyntaxFault("the file ends after a line continuation", start - 1);
    if (text[start] === "#") this.comment();
    if (this.at === text.length || text[this.at] === "\n" || text[this.at] === "\r") {
      this.fill(GAP, margin, this.at);
    } else {
      const depth = this.blocks.enterLine(measureIndent(text, margin, start), this.previous === ":", start);
      this.lineStarts.push(start);
      this.previous = "";
      this.takesAs = false;
      this.nesting[0] = 0;
      this.tokens(0);
      if (this.previous === ":" && matchesAt(MATCH, text, start)) this.matchStatement(start);
      let first = start;
      while (first < this.at && out[first] === SPACE) first++;
      this.fill(GAP, margin, first - depth);
      this.fill(SPACE, first - depth, first);
    }
    // After `a, b` the grammar may read on into the next line, in search of an `=`.
    const mayReadOn = this.hasBareComma && this.previous !== ":" && this.previous !== ";" && text[start] !== "@";
    if (this.at < text.length) out[this.at++] = mayReadOn ? HARD_LINE_END : NEWLINE;
  }

  /** Only the colon at the end of the line tells that `match` was no name, and a star after it no product. */
  private matchStatement(start: number): void {
    const next = this.tokenFrom(start + this.out.write("match", start));
    if (this.text[next] !== "*") return;
    this.out[next] = SPACE;
    this.stars.set(this.tokenFrom(next + 1), next);
  }

  private comment(): void {
    const start = this.at;
    LINE_END.lastIndex = start;
    this.at = LINE_END.exec(this.text)?.index ?? start;
    this.comments.push({ start, end: this.at });
    this.fill(SPACE, start, this.at);
  }

  /** Reads up to the end of the logical line, or of the expression in an f-string's field at that bracket depth. */
  private tokens(fieldDepth: number): void {
    const { text, out, brackets } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === SPACE) {
        this.at++;
        continue;
      }
      const mark = text.charAt(this.at);
      if (mark === "\n" || mark === "\r" || mark === "\t" || mark === "\f") {
        if (brackets.length === 0 && (mark === "\n" || mark === "\r")) break;
        out[this.at++] = SPACE;
      } else if (mark === "#") this.comment();
      else if (mark === "\\") this.continuation();
      else {
        if (this.pendingStar >= 0) this.hideStar(mark);
        if (isLetter(code)) this.word();
        else if (isDigit(code) || (mark === "." && isDigit(text.charCodeAt(this.at + 1)))) this.number();
        else if (mark === '"' || mark === "'") this.string(this.at, "");
        else if (fieldDepth > 0 && brackets.length === fieldDepth && (mark === "}" || mark === ":")) return;
        else this.punctuation(mark);
      }
    }
    const open = brackets.at(-1);
    if (open !== undefined) throw new SyntaxFault(`'${text[open]}' was never closed`, open);
    if (this.pendingStar >= 0) throw new SyntaxFault("invalid syntax", this.pendingStar);
  }

  private continuation(): void {
    const { text, at } = this;
    if (text[at + 1] !== "\n" && text[at + 1] !== "\r")
      throw new SyntaxFault("unexpected character after a line continuation", at);
    this.at += text.startsWith("\r\n", at + 1) ? 3 : 2;
    if (this.at === text.length) throw new SyntaxFault("the file ends after a line continuation", at);
    this.fill(SPACE, at, this.at);
  }

  /** In most places the grammar takes a star only before a plain name, and it reads `*a.b()` as `(*a).b()`. */
  private hideStar(next: string): void {
    if (next === "*") throw new SyntaxFault("invalid syntax", this.at);
    if (next !== ",") {
      this.out[this.pendingStar] = SPACE;
      this.stars.set(this.at, this.pendingStar);
    }
    this.pendingStar = -1;
  }

  /** `{**a for a in b}`, of Python 3.15, is masked as a set comprehension. */
  private hideMappingStars(): void {
    const opener = this.brackets.at(-1) ?? -1;
    if (this.text[opener] !== "{") return;
    const first = this.tokenFrom(opener + 1);
    if (this.text.startsWith("**", first)) this.fill(SPACE, first, first + 2);
  }

  private punctuation(mark: string): void {
    const { text, brackets } = this;
    const at = this.at++;
    switch (mark) {
      case "(":
      case "[":
      case "{":
        this.open(at);
        break;
      case ")":
      case "]":
      case "}": {
        const opener = text[brackets.pop() ?? -1];
        if (opener === undefined) throw new SyntaxFault(`unmatched '${mark}'`, at);
        if (CLOSERS[opener] !== mark) throw new SyntaxFault(`'${mark}' does not match '${opener}'`, at);
        if (this.previous === "=") throw new SyntaxFault("invalid syntax", at);
        break;
      }
      case ";":
        this.nesting[0] = 0;
        break;
      case ":":
        if (this.lambdaDepth === brackets.length) this.lambdaDepth = -1;
        this.nest(at);
        break;
      case ",":
        if (this.lambdaDepth !== brackets.length) this.nesting[brackets.length] = 0;
        if (this.previous === "(" || this.previous === "{") throw new SyntaxFault("invalid syntax", at);
        this.hasBareComma ||= brackets.length === 0;
        // The grammar lacks the trailing comma of `except A, B,:`.
        if (brackets.length === 0 && text[this.tokenFrom(this.at)] === ":" && this.isInHandler()) this.out[at] = SPACE;
        break;
      case "*":
        if (text[this.at] === "*") this.at++;
        else if (!NO_UNPACKING_AFTER.has(this.previous)) this.pendingStar = at;
        break;
      case "=":
        if (text[this.at] !== "=" && !"=!<>".includes(text.charAt(at - 1))) this.nest(at);
        // The grammar knows no default of a type parameter, so it gets one more parameter.
        if (brackets.at(-1) === this.typeParameters && !/[=!<>]=/.test(text.slice(at - 1, at + 2)))
          this.out.write(",", at);
        break;
      case "<":
        if (text[this.at] === ">") throw new SyntaxFault("the Python 2 operator <>", at);
        break;
      case "`":
        throw new SyntaxFault("Python 2 backquotes", at);
      default:
        if (mark < " " || mark === "$" || mark === "?") throw this.invalidCharacter(at);
    }
    this.previous = mark;
  }

  private isInHandler(): boolean {
    return this.takesAs && this.text.startsWith("except", this.lineStarts.at(-1));
  }

  private open(at: number): void {
    if (this.brackets.push(at) > MAX_BRACKETS) throw new SyntaxFault(`more than ${MAX_BRACKETS} nested brackets`, at);
    this.nesting[this.brackets.length] = 0;
  }

  /** The tree would be refused too. But with an error in it, the grammar's memory grows with the square of its depth. */
  private nest(at: number): void {
    const count = (this.nesting[this.brackets.length] ?? 0) + 1;
    if (count > MAX_NESTING) throw nestedTooDeep(at);
    this.nesting[this.brackets.length] = count;
  }

  private invalidCharacter(at: number): SyntaxFault {
    const code = (this.text.codePointAt(at) ?? 0).toString(16).toUpperCase();
    return new SyntaxFault(`invalid character U+${code.padStart(4, "0")}`, at);
  }

  /** Two operands in a row are the commonest error, and the grammar's recovery finds it slowly and vaguely. */
  private startOperand(at: number, previous: string): void {
    if (previous !== OPERAND && previous !== STRING && previous !== ")" && previous !== "]") return;
    const statement = PYTHON_2_STATEMENT.exec(this.text.slice(Math.max(0, at - 20), at))?.[1];
    if (statement !== undefined) throw new SyntaxFault(`a Python 2 ${statement} statement`, at);
    throw new SyntaxFault(this.brackets.length > 0 ? "invalid syntax; is a comma missing?" : "invalid syntax", at);
  }

  private number(): void {
    const { text, at } = this;
    this.startOperand(at, this.previous);
    this.at = endOfMatch(NUMBER, text, at);
    this.previous = OPERAND;
    if (this.at > at + 1) {
      const digits = text.slice(at, this.at);
      if (PYTHON_2_OCTAL.test(digits)) throw new SyntaxFault("a number with a leading zero, as in Python 2", at);
      if (MISPLACED_UNDERSCORE.test(digits)) throw new SyntaxFault("invalid number", at);
    }
    // Whole numbers are all one to the grammar. Beside a word or a dot, a mask might join or part tokens.
    const isApart = !isLetter(text.charCodeAt(this.at)) && text[this.at] !== "." && text[at - 1] !== ".";
    if (isApart && endOfMatch(DIGITS, text, at) === this.at) this.maskToken(DIGIT_ONE, at, this.at);
    if (!isLetter(text.charCodeAt(this.at)) || matchesAt(KEYWORD_AFTER_NUMBER, text, this.at)) return;
    throw new SyntaxFault(/l/i.test(text.charAt(this.at)) ? "a Python 2 long number" : "invalid number", at);
  }

  private word(): void {
    const { text, previous } = this;
    const start = this.at;
    let end = start;
    let allCodes = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 && IN_WORD[code] === 0) break;
      allCodes |= code;
    }
    this.at = end;
    const next = text.charAt(end);
    const isPlain = allCodes <= 127 && next !== '"' && next !== "'" && !mayBeSpecial(text, start, end);
    const word = isPlain ? "" : text.slice(start, end);
    if ((next === '"' || next === "'") && !KEYWORDS.has(word)) {
      if (STRING_PREFIX.test(word)) {
        this.string(start, word.toLowerCase());
        return;
      }
      if (/^ur$/i.test(word)) throw new SyntaxFault("the Python 2 string prefix ur", start);
    }
    this.previous = OPERAND;
    if (allCodes > 127 && !IDENTIFIER.test(word))
      throw this.invalidCharacter(start + Math.max(0, word.search(/\P{XID_Continue}/u)));
    if (!isPlain && SPECIAL_WORDS.has(word) && this.keyword(word, start, previous)) return;
    this.startOperand(start, previous);
    // The grammar must see a pattern's `_` and the `r` of an f-string's `!r`.
    if (word !== "_" && previous !== "!") this.maskToken(MASKED_NAME, start, end);
    if (next !== "[" && next !== " " && next !== "\\" && next !== "\t" && this.brackets.length === 0) return;
    const following = this.tokenFrom(end);
    if (text[following] !== "[") return;
    if (NAME_FOLLOWS.has(previous)) this.typeParameters = following;
    // In an annotation `name[` starts a second, poorer grammar of types. A number before the bracket does not.
    else if (previous !== "" && previous !== ".") this.maskToken(DIGIT_ONE, start, end);
  }

  private tokenFrom(offset: number): number {
    const { text } = this;
    let at = offset;
    while (text.charCodeAt(at) <= SPACE || text[at] === "\\") at++;
    return at;
  }

  /** False where a soft keyword is an ordinary name. */
  private keyword(word: string, start: number, previous: string): boolean {
    if (word === "as" && !this.takesAs) throw new SyntaxFault("'as' is not allowed here", start);
    if (word === "from" && previous === "raise") throw new SyntaxFault("invalid syntax", start);
    if (TAKES_AS.has(word)) this.takesAs = true;
    if (word === "lambda") this.lambdaDepth = this.brackets.length;
    if (word === "else") this.nest(start);
    if (word === "for") this.hideMappingStars();
    // `match` is spelled out later, if the line turns out to be its statement.
    if (word === "match" && previous === "") this.maskToken(MASKED_NAME, start, this.at);
    if (KEYWORDS.has(word) || (previous === "" && (word === "match" || word === "case"))) {
      this.previous = word;
      return true;
    }
    const opensStatement = this.brackets.length === 0 && (previous === "" || previous === ";" || previous === ":");
    if (opensStatement && (word === "type" || word === "lazy")) {
      const nextStart = endOfMatch(BLANKS, this.text, this.at);
      const next = this.text.slice(nextStart, endOfMatch(WORD, this.text, nextStart));
      if (word === "type" && next !== "" && !KEYWORDS.has(next)) {
        this.previous = word;
        return true;
      }
      if (word === "lazy" && (next === "import" || next === "from")) {
        this.at = nextStart + next.length;
        this.out.write(next.padEnd(this.at - start), start);
        this.takesAs = true;
        this.previous = next;
        return true;
      }
    }
    return false;
  }

  private string(start: number, prefix: string): void {
    const { text, at, maskedString } = this;
    const joins = this.previous === STRING;
    if (!joins) this.startOperand(start, this.previous);
    const quote = text.charAt(at);
    const closing = text[at + 1] === quote && text[at + 2] === quote ? quote.repeat(3) : quote;
    this.at += closing.length;
    this.stringBody(prefix, closing, at, false);
    if (prefix.includes("b")) refuseForeignBytes(text, start, this.at);
    this.at += closing.length;
    this.previous = STRING;
    this.maskedString = undefined;
    if (joins && maskedString !== undefined) this.unmaskString(maskedString);
    const before = text.charCodeAt(start - 1);
    if (joins || hasFields(prefix) || isLetter(before) || isDigit(before) || text[start - 1] === ".") return;
    // One token instead of three.
    this.maskToken(DIGIT_ONE, start, this.at);
    this.maskedString = { start, end: this.at };
  }

  /** Only as a string can it be joined to the next. */
  private unmaskString({ start, end }: Span): void {
    this.out[start + 1] = UNDERSCORE;
    this.out[start] = this.out[end - 1] = this.text.charCodeAt(end - 1);
  }

  /** Blanks a string's text up to its closing quote, or a format specification up to its closing brace. */
  private stringBody(prefix: string, closing: string, opening: number, isFormat: boolean): void {
    const { text } = this;
    let start = this.at;
    for (STRING_STOP.lastIndex = start; STRING_STOP.test(text); ) {
      const at = STRING_STOP.lastIndex - 1;
      const mark = text[at];
      if (mark === "\\") STRING_STOP.lastIndex = endOfEscape(text, at, prefix);
      else if (mark === "\n" || mark === "\r") {
        if (closing.length === 1 && !isFormat) break;
      } else if (isFormat ? mark === "}" : text.startsWith(closing, at)) {
        this.maskToken(UNDERSCORE, start, at);
        this.at = at;
        return;
      } else if (isFormat && text.startsWith(closing, at)) throw new SyntaxFault("f-string: expected '}'", at);
      else if (!hasFields(prefix) || (mark !== "{" && mark !== "}")) continue;
      else if (!isFormat && text[at + 1] === mark) STRING_STOP.lastIndex++;
      else if (mark === "}") throw new SyntaxFault("f-string: a single '}' is not allowed", at);
      else {
        this.maskToken(UNDERSCORE, start, at);
        this.field(prefix, closing, at);
        start = STRING_STOP.lastIndex = this.at;
      }
    }
    throw new SyntaxFault("unterminated string", opening);
  }

  private field(prefix: string, closing: string, opening: number): void {
    this.open(opening);
    this.at = opening + 1;
    this.previous = "{";
    this.tokens(this.brackets.length);
    if (this.text[this.at] === ":") {
      this.at++;
      this.stringBody(prefix, closing, opening, true);
    }
    this.at++;
    this.brackets.pop();
  }
}

/** The last character of code before an offset, as the real text has it, or "". */
export function markBefore({ text, masked }: Masked, offset: number): string {
  let at = offset - 1;
  while (masked[at] === SPACE || masked[at] === GAP) at--;
  return text.charAt(at);
}
