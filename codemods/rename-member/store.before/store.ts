// args: module=store.ts type=Store from=get to=read check=false
/** Call {@link Store.get} to get a value. */
export interface Store<T = string> {
  get(key: string): T;
  get(key: number): T;
}
export interface Cache {
  get(key: string): string;
  clear(): void;
}
export interface Registry {
  get(): number;
  size: number;
}
