import { isUtf8 } from "node:buffer";
import { readdirSync } from "node:fs";

// As in Python, a byte of a file name that is not UTF-8 stands in a string as a lone surrogate from U+DC80 up.
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const ESCAPE_BASE = 0xdc00;

/** What Node, and so a command line, makes of such a byte. */
export const LOST_BYTE = "\ufffd";

export interface FolderEntry {
  name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export function isUtf8Path(path: string): boolean {
  return !ESCAPED_BYTE.test(path);
}

/** A path as the file system takes it. */
export function onDisk(path: string): string | Buffer {
  if (isUtf8Path(path)) return path;
  const bytesOf = (part: string, index: number): Buffer =>
    index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE_BASE);
  return Buffer.concat(path.split(ESCAPED_BYTE).map(bytesOf));
}

export function entriesOf(folder: string): FolderEntry[] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes(LOST_BYTE))) return entries;
  return readdirSync(onDisk(folder), { withFileTypes: true, encoding: "buffer" }).map((entry) =>
    Object.assign(entry, { name: decodeName(entry.name) }),
  );
}

function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte)).join("");
}
