export const Status = { Open: 0, Closed: 1 } as const;
export type Status = typeof Status[keyof typeof Status];
export const Style = { Bold: 1, Italic: 2 } as const;
export type Style = number;
export const Name = { First: "first" } as const;
export type Name = typeof Name[keyof typeof Name];
