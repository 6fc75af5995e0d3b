import { ByteReader, ByteWriter, folded, unfolded } from "./bytes.ts";

/** Each value starts with one number: its tag in the low bits, and above them its size, index or value. */
const TAG_BITS = 3;
const CONSTANT = 0;
const NAME = 1;
const SMALL = 2;
/** The difference from the last such number. Most are offsets, and lie close together. */
const STEP = 3;
const SPELLED_NUMBER = 4;
const LIST = 5;
const OBJECT = 6;

const CONSTANTS = [undefined, null, false, true];
const MAX_SMALL = 15;
const MAX_STEPPED = 2 ** 26;

/** The keys of an object so far, as a node of a tree of all that were seen. */
interface Keys {
  next: Map<string, Keys>;
  index: number | undefined;
}

/** Packs plain data of any shape, so a record can gain a field without a change here. */
export function packData(value: unknown): Uint8Array {
  const packer = new Packer();
  packer.value(value);
  return packer.finish();
}

export function unpackData<T>(bytes: Uint8Array): T {
  return new Unpacker(bytes).value() as T;
}

class Packer extends ByteWriter {
  private last = 0;
  private readonly noKeys: Keys = { next: new Map(), index: undefined };
  private shapeCount = 0;

  private tagged(tag: number, payload: number): void {
    this.unsigned((payload << TAG_BITS) | tag);
  }

  value(value: unknown): void {
    if (typeof value === "string") this.tagged(NAME, this.intern(value));
    else if (typeof value === "number") this.number(value);
    else if (typeof value !== "object" || value === null) this.tagged(CONSTANT, CONSTANTS.indexOf(value as undefined));
    else if (Array.isArray(value)) {
      this.tagged(LIST, value.length);
      for (let index = 0; index < value.length; index++) this.value(value[index]);
    } else this.object(value as Record<string, unknown>);
  }

  private number(value: number): void {
    if ((value | 0) !== value || Math.abs(value) > MAX_STEPPED) this.tagged(SPELLED_NUMBER, this.intern(String(value)));
    else if (Math.abs(value) <= MAX_SMALL) this.tagged(SMALL, folded(value));
    else {
      this.tagged(STEP, folded(value - this.last));
      this.last = value;
    }
  }

  /** The first object with some keys lists them, and the later ones refer to it. */
  private object(object: Record<string, unknown>): void {
    let keys = this.noKeys;
    for (const key in object) {
      let next = keys.next.get(key);
      if (next === undefined) {
        next = { next: new Map(), index: undefined };
        keys.next.set(key, next);
      }
      keys = next;
    }
    const isNew = keys.index === undefined;
    keys.index ??= this.shapeCount++;
    this.tagged(OBJECT, keys.index);
    if (isNew) this.value(Object.keys(object));
    for (const key in object) this.value(object[key]);
  }
}

class Unpacker extends ByteReader {
  private last = 0;
  private readonly shapes: string[][] = [];

  value(): unknown {
    const head = this.unsigned();
    const payload = head >>> TAG_BITS;
    switch (head & ((1 << TAG_BITS) - 1)) {
      case NAME:
        return this.names[payload];
      case SMALL:
        return unfolded(payload);
      case STEP:
        this.last += unfolded(payload);
        return this.last;
      case LIST: {
        const list = new Array<unknown>(payload);
        for (let index = 0; index < payload; index++) list[index] = this.value();
        return list;
      }
      case OBJECT: {
        this.shapes[payload] ??= this.value() as string[];
        const keys = this.shapes[payload];
        const object: Record<string, unknown> = {};
        for (let index = 0; index < keys.length; index++) object[keys[index] as string] = this.value();
        return object;
      }
      case SPELLED_NUMBER:
        return Number(this.names[payload]);
      default:
        return CONSTANTS[payload];
    }
  }
}
