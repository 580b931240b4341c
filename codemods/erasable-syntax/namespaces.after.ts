/** Sums. */
export const Money = (() => {
  const RATE = 100;
  const zero: Money.Amount = { cents: 0 }, symbol = "$";
  /** As it is shown. */
  function format(amount: Money.Amount): string;
  function format(amount: number): string;

  function format(amount: Money.Amount | number): string {
    return symbol + (typeof amount === "number" ? amount : amount.cents) / RATE;
  }

  const Kind = { Cash: "cash" } as const;

  class Purse {
    kind = "leather";
  }

  const Tax = (() => {
    const on = (amount: Money.Amount) => format(amount.cents / 5);
    return { on } as const;
  })();
  return { zero, symbol, format, Kind, Purse, Tax } as const;
})();
export namespace Money {
  /** In cents. */
  export interface Amount {
    cents: number;
  }
  export type Kind = typeof Money.Kind[keyof typeof Money.Kind];
  export type Purse = InstanceType<typeof Money.Purse>;
}

namespace Types {
  export type Name = string;
}

const format = Money.format;

const price: Money.Amount = { cents: 250 };
const purse: Money.Purse = new Money.Purse();
const kind: typeof Money.Kind.Cash = Money.Kind.Cash;
const name: Types.Name = purse.kind;
console.log(format(price), Money.Tax.on(price), Money.zero, name, kind, Object.keys(Money));
