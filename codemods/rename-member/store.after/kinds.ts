import type { Store } from "./store";

export class Disk implements Store {
  read(key: string | number) {
    return String(key);
  }
}
export class Ssd extends Disk {
  override read(key: string | number) {
    return super.read(key);
  }
}
export class Lazy implements Store {
  /** @param read How to get a value. */
  constructor(public read: (key: string | number) => string) {
    read("warm");
  }
}
export class Alike {
  get() {
    return "";
  }
}
const get = () => "";
export const memory: Store = { read: get };
export const quoted = { "read": () => 1 } satisfies Store<number>;
export const wrapped = { ...memory, read: () => "wrapped" };
const early = { read: () => "" };
export const all: Store[] = [early];
