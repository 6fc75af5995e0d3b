import { createHash } from "node:crypto";

/** Choices that follow from a name alone, so that one mutant can be made again without those before it. */
export class Random {
  private block: Buffer;
  private used = 0;

  constructor(name: string) {
    this.block = createHash("sha512").update(name).digest();
  }

  below(limit: number): number {
    if (this.used === this.block.length)
      [this.block, this.used] = [createHash("sha512").update(this.block).digest(), 0];
    this.used += 4;
    return this.block.readUInt32LE(this.used - 4) % Math.max(1, limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }
}
