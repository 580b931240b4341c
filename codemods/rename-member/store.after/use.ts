import { Disk, quoted } from "./kinds";
import type { Cache, Registry, Store } from "./store";

declare function spyOn<T>(target: T, key: keyof T): void;
export type Getter = Store["read"] | typeof quoted.read | Pick<Store, "read">;

export function use(store: Store, part: Partial<Store>, either: Store | Cache, registry: Registry, loose: any) {
  const { read: get } = store;
  const { read: other = get } = part;
  let later;
  ({ read: later } = store);
  if ("read" in part) part?.["read"]?.("a");
  spyOn(store, "get");
  return [get, other, later, new Disk().read(1), either.read("a"), registry.get(), new Map().get(1), loose.get("get")];
}
