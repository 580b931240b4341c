enum Color { Red, Green }
export const nameOf = (color: Color) => Color[color];

enum Part { A = "a" }
enum Part { B = "b" }

const early = Late.A;
const enum Late { A }

export class Page {
  title = this.store.title;
  constructor(private store: { title: string }) {}
}

export function make() {}
export namespace make {
  export const version = 1;
}

export namespace Counter {
  export let count = 0;
}

export import Alias = Counter;
