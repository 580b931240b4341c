/** A small seeded generator (xorshift), so that any round can be run again by its number. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    for (let step = 0; step < 8; step++) this.below(1);
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** `undefined` for an empty list. */
  pick<Element>(elements: readonly Element[]): Element {
    return elements[this.below(elements.length)];
  }
}
