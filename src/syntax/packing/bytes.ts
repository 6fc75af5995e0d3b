const WIDE = /[^\0-\xff]/;
const ENCODINGS = ["latin1", "utf16le"] as const;

/** Writes whole numbers in as few bytes as they need, and each distinct name once. */
export class ByteWriter {
  private bytes = Buffer.allocUnsafe(1024);
  private length = 0;
  private readonly names = new Map<string, number>();

  /** Below 2³². */
  unsigned(value: number): void {
    if (this.length + 5 > this.bytes.length) this.bytes = Buffer.concat([this.bytes], this.bytes.length * 4);
    const { bytes } = this;
    let rest = value >>> 0;
    for (; rest > 127; rest >>>= 7) bytes[this.length++] = rest | 128;
    bytes[this.length++] = rest;
  }

  signed(value: number): void {
    this.unsigned(folded(value));
  }

  /** Its index in the reader's `names`. */
  intern(name: string): number {
    let index = this.names.get(name);
    if (index === undefined) {
      index = this.names.size;
      this.names.set(name, index);
    }
    return index;
  }

  /** The names and then the numbers. UTF-16 is for texts beyond Latin-1, and keeps a lone surrogate. */
  finish(names: string[] = [...this.names.keys()]): Uint8Array {
    const text = names.join("");
    const isWide = WIDE.test(text);
    const head = new ByteWriter();
    head.unsigned(names.length * 2 + Number(isWide));
    for (const name of names) head.unsigned(name.length);
    return Buffer.concat([head.written(), Buffer.from(text, ENCODINGS[isWide ? 1 : 0]), this.written()]);
  }

  private written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

export class ByteReader {
  readonly names: string[] = [];
  private readonly bytes: Buffer;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const head = this.unsigned();
    const ends = [0];
    for (let left = head >>> 1, end = 0; left > 0; left--) {
      end += this.unsigned();
      ends.push(end);
    }
    const start = this.at;
    this.at += (ends.at(-1) ?? 0) << (head & 1);
    const text = this.bytes.toString(ENCODINGS[head & 1], start, this.at);
    for (let index = 1; index < ends.length; index++) this.names.push(text.slice(ends[index - 1], ends[index]));
  }

  unsigned(): number {
    let byte = this.bytes[this.at++] ?? 0;
    if (byte < 128) return byte;
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = this.bytes[this.at++] ?? 0;
      value |= (byte & 127) << shift;
    }
    return value >>> 0;
  }

  signed(): number {
    return unfolded(this.unsigned());
  }
}

/** 0, -1, 1, -2 become 0, 1, 2, 3. */
export function folded(value: number): number {
  return (value << 1) ^ (value >> 31);
}

export function unfolded(value: number): number {
  return (value >>> 1) ^ -(value & 1);
}
