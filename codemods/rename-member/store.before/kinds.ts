import type { Store } from "./store";

export class Disk implements Store {
  get(key: string | number) {
    return String(key);
  }
}
export class Ssd extends Disk {
  override get(key: string | number) {
    return super.get(key);
  }
}
export class Lazy implements Store {
  /** @param get How to get a value. */
  constructor(public get: (key: string | number) => string) {
    get("warm");
  }
}
export class Alike {
  get() {
    return "";
  }
}
const get = () => "";
export const memory: Store = { get };
export const quoted = { "get": () => 1 } satisfies Store<number>;
export const wrapped = { ...memory, get: () => "wrapped" };
const early = { get: () => "" };
export const all: Store[] = [early];
