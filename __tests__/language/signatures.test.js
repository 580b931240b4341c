import { checkRules } from "../../src/rules/index.ts";
import { evaluate } from "../support/stratego.js";

const PRELUDE = `signature constructors
  Dot : Shape   Circle : int -> Shape   Row : Shape * Shape -> Shape   Group : List(Shape) -> Shape
  Named : string -> Label   : Label -> Shape   : Shape -> Picture
  Box : a -> Box(a)   Old : String -> Label   Either : int -> Shape   Either : string -> Label
overlays Twin(x) = Row(x, x)
strategies
  area :: Shape -> int   area = !1
  grow :: Shape -> Shape   grow = id
  keep :: TP   keep = id
  everywhere(TP) :: TP   everywhere(s) = topdown(try(s))
  each(a -> b) :: List(a) -> List(b)   each(s) = map(s)
  scale(|int) :: Shape -> Shape   scale(|_) = id
  untyped = inc
`;

/** Each warning but those about unused names, as the text that it marks and its message. */
function warnings(definitions) {
  const text = PRELUDE + definitions;
  const files = { read: () => undefined, list: () => undefined };
  return checkRules({ main: { path: "m.str", text }, files })
    .filter(({ message }) => !message.includes("is never used"))
    .map(({ severity, line, column, endColumn, message }) => {
      expect([severity, message]).toEqual(["warning", message]);
      return `${text.split("\n")[line - 1].slice(column - 1, endColumn - 1)}: ${message}`;
    });
}

test.each([
  // Results
  [
    'f :: Shape -> int  f : _ -> "big"',
    '"big": the result of `f` must be `int`, but this is `string`',
  ],
  [
    "f :: Shape -> int  f : Row(a, _) -> a",
    "a: the result of `f` must be `int`, but `a` is `Shape`",
  ],
  [
    "f :: Shape -> int  f = grow",
    "grow: the result of `f` must be `int`, but the result of `grow` is",
  ],
  ["f :: Shape -> int  f = id", "id: the result"],
  ["f :: Shape -> int  f = keep", "keep: the result"],
  ["f :: Shape -> int  f = ?Dot(); !1 <+ !2.5", "2.5: the result"],
  ["f :: Shape -> int  f = if ?Dot() then !1 end", "if ?Dot() then !1 end: the result"],
  ["f :: Shape -> int  f = switch id case ?Dot() : !1 otherwise : !$[x] end", "$[x]: the result"],
  ["f :: Shape -> string  f : s -> n where n := <area> s", "n: the result"],
  ["f :: Shape -> string  f : s -> <area> s", "area: the result"],
  ["f :: Shape -> Label  f : s -> s", "s: the result"],
  ["f :: Picture -> Shape  f : p -> p", "p: the result"],
  ['f :: int -> List(int)  f : n -> [n, "x"]', '"x": a part of the result of `f` must be `int`'],
  [
    "f :: int -> int  f : n -> [n]",
    "[n]: the result of `f` must be `int`, but this is `List(int)`",
  ],
  ["f :: int * string -> int * string  f : (a, b) -> (a, a)", "a: a part of the result"],
  ["f :: int -> int * int  f : a -> (a, a, a)", "(a, a, a): the result"],
  ["f :: int -> Option(string)  f : a -> Some(a)", "a: argument 1 of `Some` must be `string`"],
  ["f :: Box(int) -> string  f : Box(a) -> a", "a: the result"],
  ["f :: List(Shape) -> List(string)  f = each(area)", "each(area): the result"],
  ["f :: List(int) -> int  f : [_ | rest] -> rest", "rest: the result"],
  ["f(|string) :: ? -> int  f(|s) = !s", "s: the result"],
  ["f(int -> string) :: int -> int  f(s) = s", "s: the result"],
  ['f = let g :: ? -> int  g = !"x" in g end', '"x": the result of `g`'],
  [
    "external length :: (|) List(a) -> int  f :: List(a) -> string  f = length",
    "length: the result",
  ],
  ["f :: int -> Shap  f = !Dot()", "no term has the sort `Shap`; did you mean `Shape`?"],
  ['R :: Shape -> int  f = rules(R : Dot() -> "x")', '"x": the result of `R`'],
  // Constructor arguments
  [
    "f :: Shape -> Shape  f : s -> Row(s, 0)",
    "0: argument 2 of `Row` must be `Shape`, but this is `int`",
  ],
  [
    "f :: Shape -> Shape  f : Circle(r) -> Row(r, Dot())",
    "r: argument 1 of `Row` must be `Shape`, but `r` is `int`",
  ],
  ["f :: ? -> ?  f : Row(_, 0) -> 1", "0: argument 2 of `Row`"],
  ["f(|int) :: ? -> ?  f(|n) : Row(n, _) -> 1", "n: argument 1 of `Row`"],
  ["f :: ? -> ?  f = map(\\ Circle(r) -> Group([r]) \\)", "r: a part of argument 1 of `Group`"],
  ["f :: ? -> ?  f = rules(R : Circle(r) -> Named(r))", "r: argument 1 of `Named`"],
  ["f :: Shape -> Shape  f = Row(area, id)", "area: argument 1 of `Row`"],
  ["f :: int -> Shape  f : n -> Twin(n)", "argument 1 of `Row`", "argument 2 of `Row`"],
  ['f :: ? -> Label  f = !Old("x")', "no term has the sort `String`; did you mean `string`?"],
  ["f :: ? -> Label  f = !Either(1)", "1: argument 1 of `Either` must be `string`"],
  // Calls and left sides
  ['f :: ? -> int  f = <area> "x"', '"x": the subject of `area` must be `Shape`'],
  ['f :: Shape -> Shape  f = scale(|"x")', '"x": term argument 1 of `scale` must be `int`'],
  ["f :: Shape -> int  f : 0 -> 0", "0: the subject must be `Shape`"],
  // The signature's own variables
  ["f :: a -> b  f : x -> x", "x: the result of `f` must be `b`, but `x` is `a`; a type variable"],
  ["f :: a -> a  f : _ -> 1", "1: the result of `f` must be `a`"],
  ["f :: a -> int  f : x -> x", "x: the result"],
  ["f :: a * b -> a * b  f : (x, y) -> (y, x)", "y: a part", "x: a part"],
  ["f(a -> b) :: a -> b  f(s) = <s> 1", "1: the subject of `s` must be `a`"],
  ["f(a -> b) :: List(a) -> List(b)  f(s) : [x | xs] -> [x | <f(s)> xs]", "x: a part"],
  // TP
  [
    "f :: Shape -> Shape  f = everywhere(untyped)",
    "untyped: `everywhere` needs a type-preserving strategy (`TP`), but `untyped` has no type",
  ],
  ["f :: TP  f = everywhere(try(grow <+ inc))", "inc: `everywhere` needs"],
  ["f(?) :: TP  f(s) = everywhere(s)", "s: `everywhere` needs"],
  ["f :: TP  f = everywhere(area)", "`area` turns `Shape` into `int`"],
  ["f :: TP  f = everywhere(\\ x -> <inc> x \\)", "this has no type"],
  [
    "f :: TP  f = everywhere(\\ Circle(r) -> r \\)",
    "must keep the type of its subject, `Shape`, but `r` is `int`",
  ],
  ["f :: TP  f : _ -> 1", "1: `f` must keep the type of its subject, but this is `int`"],
  // JavaScript
  [
    "f :: Expression -> Expression  f : |[ g($x) ]| -> |[ return $x; ]|",
    "|[ return $x; ]|: the result of `f` must be `Expression`, but this is `ReturnStatement`",
  ],
  ["f :: Expression -> Expression  f : |[ g($x) ]| -> |[ h($x); ]|", "without its `;`"],
  ["f :: Statement -> Statement  f : |[ g($x); ]| -> |[ h($x) ]|", "end the quotation with `;`"],
  ["f :: Expression -> Expression  f : _ -> EmptyStatement()", "EmptyStatement(): the result"],
  ["f :: Statement -> Expression  f : |[ while ($c) $body ]| -> body", "`body` is `Statement`"],
  [
    "f :: Statement -> Expression  f : s -> |[ g($s) ]|",
    "$s: the arguments of CallExpression must be",
  ],
  ["f :: Expression -> Expression  f : Identifier(name) -> name", "`name` is `string`"],
  ["f :: Expression -> Expression  f : |[ g($$$xs) ]| -> xs", "`xs` is `List(Argument)`"],
  [
    "f :: Expression -> Expression  f : |[ g(); ]| -> |[ h() ]|",
    "the subject must be `Expression`",
  ],
  ["f :: Expression -> Expression  f : _ -> AwaitExpression(1)", "must be a node, not a number"],
  [
    "f :: TP  f : |[ g($x) ]| -> |[ throw $x; ]|",
    "must keep the type of its subject, `Expression`",
  ],
  ["f :: Expression -> Expresion  f = !|[ 1 ]|", "did you mean `Expression`?"],
])("%s", (definitions, ...expected) => {
  expect(warnings(definitions)).toEqual(expected.map((text) => expect.stringContaining(text)));
});

test.each([
  'f : Circle(r) -> Row(r, "x")  g = everywhere(untyped); <area> "x"',
  "f :: Shape -> int  f = untyped",
  "f :: Shape -> int  f = fail",
  "f :: Shape -> int  f = ?Circle(<id>)",
  "f :: Shape -> int  f = ?Circle(r); !r <+ ?Row(r, _); <area> r",
  "f :: Shape -> int  f = if ?Dot() then !1 else area end",
  "f :: Shape -> int  f = not(?Dot()); area",
  "f :: Shape -> int  f = ?s; {s: !1; ?s; !s}",
  "f :: Shape -> Shape  f = ?s; where(<map(\\ s -> Circle(s) \\)> [1]); !s",
  "f :: string -> Picture  f : s -> Named(s)",
  "f :: string -> List(Picture)  f : s -> [Named(s), Dot(), Group([Named(s)])]",
  "f :: Picture -> Shape  f = is(Shape)",
  "f :: Picture -> Shape  f : s@Circle(_) -> s",
  "f :: Picture -> int  f = area",
  "f :: ? -> int  f : x -> x",
  "f :: int -> ?  f = !Dot()",
  "f :: a -> a  f = id",
  "f :: a -> a  f : x@Dot() -> x",
  "f :: a -> List(a)  f : x -> [x, x]",
  "f :: List(a) -> List(a)  f : [x, xs*] -> [xs*, x]",
  "f :: a * b -> b * a  f : (x, y) -> (y, x)",
  "f :: a -> Box(Option(a))  f : x -> Box(Some(x))",
  "f :: a -> Option(a)  f = !None()",
  "f(a -> b) :: List(a) -> List(b)  f(s) : [x | xs] -> [<s> x | <f(s)> xs]  f(s) : [] -> []",
  "f(a -> b) :: List(a) -> List(b)  f(s) = each(s)",
  "f(a -> b) :: Option(a) -> Option(b)  f(s) = None() <+ Some(s)",
  "f(a -> b) :: a * a -> b * b  f(s) = (s, s)",
  "f(a * b -> b | b) :: List(a) -> b  f(s | z) : [x | xs] -> <s> (x, <f(s | z)> xs)",
  "f((|int) a -> a) :: a -> a  f(s) = s(|1)  g :: Shape -> Shape  g = f(scale)",
  "f :: List(Shape) -> List(int)  f = each(grow; area)",
  'f :: ? -> Shape * Label  f = !(Dot(), Either("x"))',
  "f :: TP  f : Circle(_) -> Dot()",
  "f :: TP  f = grow <+ Row(f, f) <+ all(f)",
  "f(TP) :: TP  f(s) = everywhere(s; keep); everywhere(id); everywhere(fail)",
  "f :: TP  f = everywhere(grow); everywhere(all(keep) <+ repeat(grow)); everywhere(not(untyped))",
  "f :: TP  f = everywhere(\\ Circle(_) -> Dot() \\); everywhere(Row(grow, id))",
  "f :: TP  f = everywhere(\\ x@Circle(_) -> x \\); everywhere(where(untyped))",
  "f :: Shape -> string  f = let area = !1; int-to-string in area end",
  "f :: Expression -> Expression  f : |[ g($x) ]| -> x",
  "f :: Expression -> Expression  f : |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|",
  "f :: Expression -> Expression  f : |[ $a.apply(null, [$$$xs]) ]| -> |[ $a($$$xs) ]|",
  "f :: Expression -> Statement  f : e -> |[ if ($e) $e; else { return $e; } ]|",
  "f :: Expression -> Expression  f : |[ h($t, $c) ]| -> |[ <$t a={$c}>{$c}</$t> ]|",
  "f :: Expression -> Expression  f : like|[ g({ a: $x, $$$rest }) ]| -> |[ g($x, { $$$rest }) ]|",
  "f :: Statement -> List(Statement)  f : |[ if (true) { $$$body } ]| -> |[ a(); $$$body ]|",
  "f :: Statement -> Statement  f : |[ if (true) $s ]| -> s",
  "f :: CallExpression -> Expression  f = id",
  "f :: TP  f : |[ !!$x ]| -> |[ Boolean($x) ]|",
])("no warning: %s", (definitions) => expect(warnings(definitions)).toEqual([]));

test("a program with a wrong type still runs", () => {
  expect(evaluate("f", "Dot()", `${PRELUDE} f :: Shape -> int  f : s -> Row(s, 0)`)).toBe(
    "Row(Dot(),0)",
  );
});
