import { Disk, quoted } from "./kinds";
import type { Cache, Registry, Store } from "./store";

declare function spyOn<T>(target: T, key: keyof T): void;
export type Getter = Store["get"] | typeof quoted.get | Pick<Store, "get">;

export function use(store: Store, part: Partial<Store>, either: Store | Cache, registry: Registry, loose: any) {
  const { get } = store;
  const { get: other = get } = part;
  let later;
  ({ get: later } = store);
  if ("get" in part) part?.["get"]?.("a");
  spyOn(store, "get");
  return [get, other, later, new Disk().get(1), either.get("a"), registry.get(), new Map().get(1), loose.get("get")];
}
