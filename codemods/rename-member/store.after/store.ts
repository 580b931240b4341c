// args: module=store.ts type=Store from=get to=read check=false
/** Call {@link Store.read} to get a value. */
export interface Store<T = string> {
  read(key: string): T;
  read(key: number): T;
}
export interface Cache {
  read(key: string): string;
  clear(): void;
}
export interface Registry {
  get(): number;
  size: number;
}
