// args: name=longest from=a.ts to=b.ts
export interface Limit {
  max: number;
}
export const Limit = (max: number): Limit => ({ max });
