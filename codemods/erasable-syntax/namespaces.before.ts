/** Sums. */
export namespace Money {
  /** In cents. */
  export interface Amount {
    cents: number;
  }

  const RATE = 100;
  export const zero: Amount = { cents: 0 }, symbol = "$";

  /** As it is shown. */
  export function format(amount: Amount): string;
  export function format(amount: number): string;
  export function format(amount: Amount | number): string {
    return symbol + (typeof amount === "number" ? amount : amount.cents) / RATE;
  }

  export enum Kind { Cash = "cash" }
  export class Purse {
    kind = "leather";
  }

  export namespace Tax {
    export const on = (amount: Amount) => format(amount.cents / 5);
  }
}

namespace Types {
  export type Name = string;
}

import format = Money.format;
import Amount = Money.Amount;
import Names = Types;

const price: Amount = { cents: 250 };
const purse: Money.Purse = new Money.Purse();
const kind: Money.Kind.Cash = Money.Kind.Cash;
const name: Names.Name = purse.kind;
console.log(format(price), Money.Tax.on(price), Money.zero, name, kind, Object.keys(Money));
