const SIZE = 1 << 18;

/** Characters that agree in their low six bits count as one, which only costs a needless search. */
function rolled(hash: number, text: string, index: number): number {
  return ((hash << 6) | (text.charCodeAt(index) & 63)) & (SIZE - 1);
}

/** Which runs of three characters a text has. That rules out most words without a search for each. */
export class Trigrams {
  /** For each run, the number of the latest text that has it. */
  private readonly seenIn = new Uint8Array(SIZE);
  private current = 0;

  read(text: string): void {
    if (this.current === 255) this.seenIn.fill((this.current = 0));
    const [seenIn, current] = [this.seenIn, ++this.current];
    for (let index = 0, hash = 0; index < text.length; index++)
      seenIn[(hash = rolled(hash, text, index))] = current;
  }

  mayHold(word: string): boolean {
    for (let index = 0, hash = 0; index < word.length; index++) {
      hash = rolled(hash, word, index);
      if (index >= 2 && this.seenIn[hash] !== this.current) return false;
    }
    return true;
  }
}
