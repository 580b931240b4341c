export enum Status { Open, Closed }
export enum Style { Bold = 1, Italic = 2 }
export enum Name { First = "first" }
