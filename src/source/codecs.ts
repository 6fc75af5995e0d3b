import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

/** Python's spellings, without punctuation, of codecs that Node handles or that iconv-lite spells otherwise. */
const ALIASES: [codec: string, spellings: RegExp][] = [
  ["utf-8", /^(utf8(sig|ucs[24])?|u8|utf|cp65001)$/],
  ["latin-1", /^(latin1?|l1|iso8859(1|11987)?|8859|cp819|ibm819|isoir100|csisolatin1)$/],
  ["ascii", /^(ascii|usascii|us|646|cp367|ibm367|csascii|iso646us|isoir6|iso646irv1991|ansix34(1968|1986))$/],
  ["shiftjis", /^(sjis|shiftjis|csshiftjis|mskanji)$/],
  ["eucjp", /^(eucjp|ujis)$/],
  ["gbk", /^(gbk|gb2312(1980|80)?|euccn|eucgb2312cn|chinese|isoir58|csiso58gb231280)$/],
  ["gb18030", /^gb180302000$/],
  ["cp949", /^(uhc|ksx1001|ksc5601(1987)?|korean)$/],
  ["cp950", /^big5tw$/],
  ["big5hkscs", /^hkscs$/],
  ["macintosh", /^macroman$/],
  ["maccenteuro", /^(maclatin2|maccentraleurope)$/],
  ["rk1048", /^kz1048$/],
];

/** iconv-lite knows these too, but in none of them is an ASCII byte that ASCII character. */
const UNFIT_FOR_SOURCE = /^(utf(7|16|32)|u(7|16|32)$|ucs|unicode|base64|hex|binary|cesu|internal|dbcs|sbcs)/;

let loadedIconv: typeof Iconv | undefined;

/** Loaded on first use: nearly every project is all UTF-8. */
function iconv(): typeof Iconv {
  loadedIconv ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
  return loadedIconv;
}

/** Our name for the codec of a coding line, or undefined when it is not supported. */
export function findCodec(declared: string): string | undefined {
  // Python drops whatever follows these names, for Emacs's `utf-8-unix` and `latin-1-dos`.
  if (/^utf[-_]8($|[-_])/i.test(declared)) return "utf-8";
  if (/^(latin|iso[-_]8859|iso[-_]latin)[-_]1($|[-_])/i.test(declared)) return "latin-1";
  const bare = declared.toLowerCase().replace(/[^a-z0-9]/g, "");
  const alias = ALIASES.find(([, spellings]) => spellings.test(bare));
  if (alias) return alias[0];
  if (UNFIT_FOR_SOURCE.test(bare) || bare in Object.prototype) return undefined;
  const undated = bare.replace(/^(iso8859\d+?)(19|20)\d\d$/, "$1").replace(/^(ms|ibm)(\d+)$/, "cp$2");
  return [bare, undated].find((name) => iconv().encodingExists(name));
}

/** Bytes that the codec lacks become U+FFFD. */
export function decodeWith(bytes: Buffer, codec: string): string {
  if (codec === "utf-8") return bytes.toString("utf8");
  if (codec === "latin-1") return bytes.toString("latin1");
  if (codec === "ascii") return bytes.toString("latin1").replace(/[\x80-\xff]/g, "\ufffd");
  return iconv().decode(bytes, codec, { stripBOM: false });
}

/** Characters that the codec lacks come out as others: decode the result to be sure. */
export function encodeWith(text: string, codec: string): Buffer {
  if (codec === "utf-8") return Buffer.from(text, "utf8");
  if (codec === "latin-1" || codec === "ascii") return Buffer.from(text, "latin1");
  return iconv().encode(text, codec);
}

export function isValidIn(bytes: Buffer, codec: string): boolean {
  if (codec === "utf-8") return isUtf8(bytes);
  if (codec === "ascii") return isAscii(bytes);
  if (codec === "latin-1") return true;
  const text = decodeWith(bytes, codec);
  // Of the legacy codecs only GB 18030 can spell U+FFFD itself.
  return !text.includes("\ufffd") || (codec === "gb18030" && encodeWith(text, codec).equals(bytes));
}
