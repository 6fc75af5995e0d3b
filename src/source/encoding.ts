import { isUtf8 } from "node:buffer";
import { decodeWith, encodeWith, findCodec, isValidIn } from "./codecs.ts";
import { FileError } from "./errors.ts";
import type { SourceEncoding } from "./model.ts";

export type { SourceEncoding } from "./model.ts";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

const BOM = Buffer.from([0xef, 0xbb, 0xbf]);
const LF = 0x0a;
const CR = 0x0d;

/** Decodes as Python does, and only when `encodeSource` gives the same bytes back. Throws FileError. */
export function decodeSource(bytes: Uint8Array): { text: string; encoding: SourceEncoding } {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new FileError(`the file has ${bytes.length} bytes, over the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`);
  }
  const { body, bom } = withoutBom(bytes);
  refuseNul(body);
  const declared = codingLine(body);
  const codec = declared ? findCodec(declared.name) : "utf-8";
  if (codec === undefined) {
    throw new FileError(`the coding line names an unknown or unsupported encoding, ${declared?.name}`, declared?.line);
  }
  if (bom && codec !== "utf-8") {
    throw new FileError(`the file starts with a UTF-8 byte-order mark but declares ${declared?.name}`, declared?.line);
  }
  if (!isValidIn(body, codec)) {
    throw new FileError(
      declared
        ? `the bytes are not valid ${declared.name}, which the coding line declares`
        : "the bytes are not valid UTF-8: save the file as UTF-8, or declare its encoding (# coding: cp1252)",
      firstLineWhere(body, (line) => !isValidIn(line, codec)),
    );
  }
  const text = decodeWith(body, codec);
  if (codec !== "utf-8" && !encodeWith(text, codec).equals(body)) {
    throw new FileError(
      `${declared?.name} has two spellings of a character here, so its bytes would change: save the file as UTF-8`,
      firstLineWhere(body, (line) => !encodeWith(decodeWith(line, codec), codec).equals(line)),
    );
  }
  return { text, encoding: { codec, bom } };
}

/** Throws FileError when the text has a character that the encoding lacks. */
export function encodeSource(text: string, { codec, bom }: SourceEncoding): Uint8Array {
  const body = encodeWith(text, codec);
  if (codec !== "utf-8" && decodeWith(body, codec) !== text) {
    throw new FileError(`the new text has a character that ${codec} cannot store`);
  }
  return bom ? Buffer.concat([BOM, body]) : body;
}

/** The best reading of any bytes, for finding names in them. Never write the result back. */
export function decodeLoosely(bytes: Uint8Array): string {
  const { body } = withoutBom(bytes);
  if (hasWideBom(body) && !body.subarray(0, 4).includes("\0\0")) {
    return new TextDecoder(body[0] === 0xff ? "utf-16le" : "utf-16be").decode(body);
  }
  // Without its NULs, the ASCII of any other wide encoding is plain ASCII.
  if (body.includes(0)) return body.toString("latin1").replace(/^\0*(\xff\xfe|\xfe\xff)|\0/g, "");
  if (isUtf8(body)) return body.toString("utf8");
  const declared = codingLine(body);
  return decodeWith(body, (declared && findCodec(declared.name)) ?? "latin-1");
}

function withoutBom(bytes: Uint8Array): { body: Buffer; bom: boolean } {
  const bom = bytes[0] === BOM[0] && bytes[1] === BOM[1] && bytes[2] === BOM[2];
  const skipped = bom ? BOM.length : 0;
  return { body: Buffer.from(bytes.buffer, bytes.byteOffset + skipped, bytes.length - skipped), bom };
}

function hasWideBom(body: Buffer): boolean {
  return (body[0] === 0xff && body[1] === 0xfe) || (body[0] === 0xfe && body[1] === 0xff);
}

function refuseNul(body: Buffer): void {
  const wideBom = hasWideBom(body);
  if (!wideBom && !body.includes(0)) return;
  if (wideBom || (body[0] === 0 && body[2] === 0) || (body[1] === 0 && body[3] === 0)) {
    throw new FileError("the file is UTF-16 or UTF-32, which Python cannot read: save it as UTF-8", 1);
  }
  throw new FileError(
    "the file has a NUL byte, which Python source cannot hold",
    firstLineWhere(body, (line) => line.includes(0)),
  );
}

/** PEP 263: a comment on the first line, or on the second when the first has no code. */
function codingLine(body: Buffer): { name: string; line: number } | undefined {
  let line = 0;
  for (const bytes of linesOf(body)) {
    const text = bytes.toString("latin1");
    line++;
    if (!/^[ \t\f]*(#|$)/.test(text)) break;
    const name = /coding[:=][ \t]*([-\w.]+)/.exec(text)?.[1];
    if (name) return { name, line };
    if (line === 2) break;
  }
  return undefined;
}

function firstLineWhere(body: Buffer, isAtFault: (line: Buffer) => boolean): number | undefined {
  let number = 1;
  for (const line of linesOf(body)) {
    if (isAtFault(line)) return number;
    number++;
  }
  return undefined;
}

/** No supported codec uses CR or LF inside a character, so lines can be cut before decoding. */
function* linesOf(body: Buffer): Generator<Buffer> {
  for (let start = 0; start < body.length; ) {
    let end = start;
    while (end < body.length && body[end] !== LF && body[end] !== CR) end++;
    yield body.subarray(start, end);
    start = end + (body[end] === CR && body[end + 1] === LF ? 2 : 1);
  }
}
