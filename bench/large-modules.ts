/** Plain Stratego modules of a given length, in the shapes that large programs have. */

const CONSTRUCTORS = 150;

const SIGNATURE = [
  "signature",
  "  sorts Exp",
  "  constructors",
  "    Z : Exp",
  "    S : Exp -> Exp",
  ...Array.from({ length: CONSTRUCTORS }, (_, index) => `    C${index} : Exp * Exp -> Exp`),
  "strategies",
];

function c(index: number): string {
  return `C${index % CONSTRUCTORS}`;
}

function numeral(value: number, end: string): string {
  return `${"S(".repeat(value)}${end}${")".repeat(value)}`;
}

interface ModuleShape {
  /** The lines of one definition, or of a few that belong together. */
  item(index: number): string[];
  main(count: number): string;
}

function all(prefix: string, count: number): string {
  return Array.from({ length: count }, (_, index) => prefix + index).join(" <+ ");
}

export const MODULE_SHAPES: Readonly<Record<string, ModuleShape>> = {
  "one rule with a clause on each line": {
    item: (i) => [
      `  R : ${c(i)}(${c(Math.floor(i / 7))}(x, ${numeral(i % 5, "Z()")}), y) -> ${c(i + 1)}(${c(i + 2)}(y, x), S(x))`,
    ],
    main: () => "<innermost(R)> S(Z())",
  },
  "a table of ground rules for one constructor": {
    item: (i) => [
      `  R : C0(${c(i)}(Z(), Z()), ${c(Math.floor(i / CONSTRUCTORS))}(Z(), Z())) -> ${c(i + 3)}(${numeral(i % 4, "Z()")}, Z())`,
    ],
    main: () => "<innermost(R)> S(Z())",
  },
  "named rules with conditions": {
    item: (i) => [
      `  R${i} :`,
      `    ${c(i)}(x, [y | ys]) -> ${c(i + 1)}(z, <map(try(R${i >> 1}))> ys)`,
      `    where <not(eq)> (x, y)`,
      `        ; z := <conc-strings> ("r${i}", <write-to-string> x)`,
    ],
    main: (count) => `<topdown(try(${all("R", count)}))> S(Z())`,
  },
  "strategies that pass strategies": {
    item: (i) => [
      `  s${i} =`,
      `    let step(|n) = ?${c(i)}(<id>, _); try(s${i >> 1}) <+ !n`,
      `    in if ?(a, b) then <map(step(|a))> b else alltd(${c(i)}(step(|${i}), id)) end`,
      `     ; where(<filter(\\ S(x) -> x \\)> [Z()] => found)`,
      `     ; switch id case ?Z() : !found otherwise : oncetd(?${c(i + 1)}(_, _)) end`,
      "    end",
    ],
    main: (count) => `<try(${all("s", count)})> S(Z())`,
  },
  "dynamic rules": {
    item: (i) => [
      `  d${i} =`,
      `    ?${c(i)}(x, e)`,
      `    ; {| D${i >> 2} : rules(D${i >> 2} : S(x) -> (e, y) where y := <inc> ${i})`,
      `       ; all(try(D${i >> 2})) |}`,
    ],
    main: (count) => `<try(${all("d", count)})> S(Z())`,
  },
  "rules with type signatures": {
    item: (i) => [
      `  t${i}(|Exp) :: Exp -> Exp`,
      `  t${i}(|e) : ${c(i)}(x, y) -> ${c(i + 1)}(<t${i >> 1}(|y)> x, S(e))`,
      `  u${i} = t${i}(|Z())`,
    ],
    main: (count) => `<try(${all("u", count)})> S(Z())`,
  },
};

/** A module whose `main` reaches all of it. */
export function largeModule({ item, main }: ModuleShape, length: number): string {
  const count = Math.ceil((length - SIGNATURE.length - 1) / item(0).length);
  const items = Array.from({ length: count }, (_, index) => item(index));
  return [...SIGNATURE, ...items.flat(), `  main = ${main(count)}`, ""].join("\n");
}
