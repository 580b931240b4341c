/** Every kind of expression and type in every place that can hold one. */
import { applyEdits } from "../../src/javascript/text/edits.ts";
import { printFile, printNode } from "../../src/javascript/printer/index.ts";
import { childNodesOf } from "../../src/javascript/printer/source/extents.ts";
import { readSort, SHAPES } from "../../src/javascript/signature/shapes.ts";
import { parseSource } from "../../src/javascript/source/source-file.ts";
import { Appl, childrenOf, isList, listOf } from "../../src/terms/term.ts";
import { equal } from "../../src/terms/equality.ts";
import { originOf } from "../../src/javascript/tree/origin.ts";

const lines = (text) => text.trim().split(/\s*\n\s*|\s{2,}/);

const EXPRESSIONS = lines(`
  a  async  this  null  true  1  1.5  1n  "s"  /r/  \`t\`  a\`t\`  [a]  {}  {}.a  function () {}
  async function () {}  class {}  @d class {}  () => a  () => {}  async a => a in b  a.b  a?.b
  a()  a().b  a?.()  new A  new A()  new A().b  import("m")  import.meta  a++  ++a  --a  -a  +a  !a
  typeof a  await a  yield  yield a  a ** b  a * b  a / b  a + b  a - b  a << b  a < b  a > b  a in b
  a === b  a & b  a ^ b  a | b  a && b  a || b  a ?? b  a ? b : c  a ? b : c in d  a = b  {a} = b  a, b
  function () {}()  super.a
`);

const PLACES = lines(`
  $;  x = $;  x = [$, ...$];  x = { [$]: $, ...$, [$]() {} };  f($, ...$);  $();  $?.();  new $();
  new F($);  $.x;  $?.x;  x[$];  x?.[$];  $[0];  $\`t\`;  \`\${$}\`;  import($, $);  !$;  -$;  +$;  typeof $;
  await $;  yield $;  yield* $;  $ ** $;  $ * $;  $ / $;  $ + $;  $ - $;  $ << $;  $ < $;  $ > $;  $ in $;
  $ === $;  $ & $;  $ ^ $;  $ | $;  $ && $;  $ || $;  $ ?? $;  $ ? $ : $;  $, $;  $.x = 1;  $.x++;
  [x = $] = y;  var x = $;  return $;  throw $;  if ($);
  while ($);  do; while ($);  switch ($) { case $: }  for ($; $; $);  for (var x = $; ; );
  for (x ? $ : $; ; );  for (x in $);  for (x of $);  for ($.x of y);
  class X extends $ {}  x = class extends $ {};  class X { [$]() {} }  class X { [$] = 1; }  new $.x();
  @($) class X {}
`);

const TOP_LEVEL_PLACES = lines(`
  export default $;  export default $.x;  class X { x = $; }  class X { #x = $; accessor y = $; }
  x = () => $;  x = () => $.x;  x = (y = $) => {};  for (x = () => $; ; );
`);

const TS_TYPES = lines(`
  A  A.B<C>  this  "s"  -1  \`\${A}\`  A[]  A[B]  [A]  { a: A }  { [K in A]: B }  typeof a  import("m")
  keyof A  readonly A[]  A | B  A & B  () => A  new () => A  () => A extends B ? C : D  infer U
  infer U extends A  () => infer U extends A  A extends B ? C : D  (a) => a is A  any  bigint  boolean
  never  null  number  object  string  symbol  undefined  unknown  void
`);

const TS_TYPE_PLACES = lines(`
  $  $[]  $[$]  [$, $?, ...$]  [a: $]  keyof $  $ | $  $ & $  () => $  new () => $  (a: $) => a is $
  $ extends $ ? $ : $  A extends (infer V extends $) ? 1 : 0  A<$>  <T extends $ = $>() => A  \`\${$}\`
  { a: $; b(): $ }  { [K in $ as $]: $ }
`).map((type) => `type T = ${type};`);

const FLOW_TYPES = lines(`
  A  A.B<C>  *  "s"  1  1n  true  A[]  A[B]  A?.[B]  [A]  { a: A }  interface { a: A }  typeof a  ?A  A | B
  A & B  () => A  A => B  ?() => A  A | () => B  any  boolean  empty  mixed  null  number  string  symbol  void
`);

const FLOW_TYPE_PLACES = lines(`
  $  $[]  $[$]  $?.[$]  [$]  ?$  $ | $  $ & $  () => $  ($, a: $, ...$) => A  A<$>  typeof $
  <T: $ = $>() => A  { a: $, [$]: $, b(): $, ...$ }
`).map((type) => `type T = ${type};`);

const CURRENT_TYPES = lines(`
  keyof A  keyof ?() => A  renders A  renders? A  A extends B ? C : D  () => A extends B ? C : D  infer U
  infer U extends A  () => infer U  component()  component() renders A  hook () => A  (a) => a is A  [a: A, ...]
`);

const CURRENT_TYPE_PLACES = [
  ...lines(`
    keyof $  renders $  $ extends $ ? $ : $  A extends [infer V extends $] ? 1 : 0  (a: $) => a is $
    component(a: $, ...$) renders $  hook ($) => $  [a: $, ...$]  { [K in $]: $ }  <T extends $ = $>() => A
  `).map((type) => `type T = ${type};`),
  ...lines(`
    x as $;  component X() renders $ {}  opaque type T super $ extends $ = $;  x = (y): y is $ => y;
  `),
];

const CURRENT_PLACES = lines(`
  $ as X;  $ as const;  x = match ($) { _ if ($) => $ };  match ($) { _ if ($) => {} }
`);

const inFlow = (code) => `/* @flow */ ${code}`;

/** Code that Babel reads rightly without parentheses, but that people or other parsers may not. */
const FOR_CLARITY =
  /1\.5\.|new new|a<A>|<A>a \*\*|\?\.\S*<X>|export = a,|\?, \.\.\.|infer \w extends|typeof \(|\): .*=> \w => y/;
/** Likewise for hermes-parser. */
const FOR_CLARITY_IN_FLOW =
  /as (?:A|const) [-+*/<>=&|^i]|(?:keyof|renders|is|super) .*(?:[|&]|=>|extends)|(?:keyof|renders) \[|infer U|new match|extends match|\(\): .*=>/;

const inFunction = (code) => `class C extends D { async *m() { ${code} } }`;
const isPlain = (code) => !/yield|await|super/.test(code);

const SUITES = {
  JavaScript: { path: "a.js", places: PLACES, fillers: EXPRESSIONS, around: inFunction },
  "the top level": { path: "a.js", places: TOP_LEVEL_PLACES, fillers: EXPRESSIONS.filter(isPlain) },
  "sloppy code": {
    path: "a.cjs",
    places: lines("$;  $[0];  for ($; ; );  for ($[0] in x);  for ($.x of y);  with ($);"),
    fillers: lines("let  let[a]  let.a  a, b"),
  },
  JSX: {
    path: "a.jsx",
    places: lines("<x y={$} {...$}>{$}{...$}</x>;  $ < $;  $ > $;  $.x;  $;"),
    fillers: [...EXPRESSIONS.filter(isPlain), "<a />", "<></>", "b + <a />"],
  },
  "TypeScript expressions": {
    path: "a.ts",
    // Babel reads `extends (a<A>)` as `extends a<A>`, so there is no way to write it.
    places: [...PLACES, ...TOP_LEVEL_PLACES.slice(2), "$ >= $;", "$ >> $;"].filter(
      (place) => !/extends|@/.test(place),
    ),
    fillers: lines(
      "a as A  a satisfies A  type as A  <A>a  a!  a?.b!  a<A>  a === b as A  (a): A => a  a < b",
    ),
    around: inFunction,
  },
  "TypeScript operands": {
    path: "a.ts",
    places: lines(
      "$ as X;  $ satisfies X;  <X>$;  $!;  $!.x;  x = $<X>;  $<X>();  enum X { Y = $ }  export = $;",
    ),
    fillers: [...EXPRESSIONS.filter(isPlain), "a as A", "a<A>", "<A>a"],
  },
  "TypeScript types": {
    path: "a.ts",
    places: [
      ...TS_TYPE_PLACES,
      ...lines("x as $;  x as $ | Y;  <$>x;  let x: $ = y;  x = (): $ => y;"),
    ],
    fillers: TS_TYPES,
    holder: (code) => `type T = ${code};`,
  },
  "Flow expressions": {
    path: "a.js",
    places: [...PLACES, "($: X);"],
    fillers: lines("a: A  (a): A => a  a, b  a < b"),
    around: (code) => `/* @flow */ ${inFunction(code)}`,
  },
  "Flow types": {
    path: "a.js",
    places: [...FLOW_TYPE_PLACES, ...lines("(x: $);  let x: $ = y;  x = (): $ => y;")],
    fillers: FLOW_TYPES,
    around: (code) => `/* @flow */ ${code}`,
    holder: (code) => `type T = ${code};`,
  },
  "Flow's newer expressions": {
    path: "a.js",
    // hermes-parser takes no `@(a)`.
    places: [...PLACES, ...CURRENT_PLACES].filter((place) => !place.includes("@")),
    fillers: lines("a as const  type as A  a === b as A  match (a) { _ => b }  A { b }"),
    around: (code) => inFlow(inFunction(code)),
    forClarity: FOR_CLARITY_IN_FLOW,
  },
  "Flow's newer operands": {
    path: "a.js",
    places: [...CURRENT_PLACES, "record X { x: T = $, static y: T = $ }"],
    fillers: EXPRESSIONS.filter((code) => isPlain(code) && !/@|import\.meta/.test(code)),
    around: inFlow,
  },
  "Flow's newer types": {
    path: "a.js",
    // `typeof` takes only a name.
    places: [
      ...FLOW_TYPE_PLACES.filter((place) => !place.includes("typeof")),
      ...CURRENT_TYPE_PLACES,
      ...lines("(x: $);  x = (): $ => y;"),
    ],
    fillers: CURRENT_TYPES,
    around: inFlow,
    holder: (code) => `type T = ${code};`,
    forClarity: FOR_CLARITY_IN_FLOW,
  },
  "Flow's older types in newer ones": {
    path: "a.js",
    places: CURRENT_TYPE_PLACES,
    fillers: FLOW_TYPES,
    around: inFlow,
    holder: (code) => `type T = ${code};`,
    forClarity: FOR_CLARITY_IN_FLOW,
  },
};

function isHole(term) {
  const name = /^(?:TSTypeReference|GenericTypeAnnotation)$/.test(term.ctor?.name)
    ? term.args[0]
    : term;
  return name.ctor?.name === "Identifier" && name.args[0] === "$";
}

function find(node, test) {
  return test(node) ? [node] : childNodesOf(node).flatMap((child) => find(child, test));
}

/** Replaces subterms, keeping the origins of the nodes above them. */
function replaced(term, change) {
  const changed = change(term);
  if (changed !== undefined || typeof term !== "object") return changed ?? term;
  const parts = childrenOf(term).map((part) => replaced(part, change));
  if (parts.every((part, index) => part === childrenOf(term)[index])) return term;
  return isList(term) ? listOf(parts) : new Appl(term.ctor, parts, term.annos, term.origin);
}

/**
 * A file that has the filler in a statement of its own, then the place; and the term in which the
 * filler has also been put in each hole of the place, as a rule that moves code would.
 */
function moved(
  { path, around = (code) => code, holder = (code) => `z = (${code});` },
  place,
  filler,
) {
  const text = around(`${holder(filler).replace("type T", "type Z")}\n${place}`);
  const file = parseSource(path, text);
  const [marker] = find(file.program, (node) => /^[zZ]$/.test(node.args[0]));
  const holding = originOf(marker).parent.term;
  const node = holding.args[holding.ctor.name === "AssignmentExpression" ? 2 : 1];
  return {
    file,
    node,
    result: replaced(file.program, (term) => (isHole(term) ? node : undefined)),
  };
}

describe.each(Object.entries(SUITES))("%s", (_, suite) => {
  test.each(suite.places)("%s", (place) => {
    const wrong = suite.fillers.filter((filler) => {
      const { file, result } = moved(suite, place, filler);
      const means = (text) => {
        try {
          return equal(parseSource(file.path, text).program, result);
        } catch {
          return false;
        }
      };
      try {
        const { edits, fallbacks } = printFile(file, result);
        const patched = applyEdits(file.text, edits);
        const generated = (file.dialect.flowPragma ? "/* @flow */" : "") + printNode(result);
        if (fallbacks > 0 || !means(patched) || !means(generated)) return true;
        const bare = file.text.replace(/\$(?!\{)/g, () => filler);
        const count = (text) => text.split("(").length;
        const isClearer = FOR_CLARITY.test(bare) || suite.forClarity?.test(bare);
        return count(patched) > count(bare) && means(bare) && !isClearer;
      } catch {
        return true;
      }
    });
    expect(wrong).toEqual([]);
  });
});

test("the fillers cover every kind of expression and type", () => {
  const used = Object.values(SUITES).flatMap((suite) =>
    suite.fillers.map((filler) => moved(suite, "", filler).node.ctor.name),
  );
  const unused = [...readSort("Expression|Type")].filter((type) => !used.includes(type));
  // These can stand in one kind of place only.
  expect(unused.sort()).toEqual(
    lines(
      "Super  TSIntrinsicKeyword  TSOptionalType  TSRestType  TSTypePredicate  ThisTypeAnnotation  TypePredicate",
    ),
  );
});

test("the places cover every field that takes any expression", () => {
  const covered = Object.values(SUITES).flatMap((suite) =>
    suite.places.flatMap((place) => {
      const holes = find(moved(suite, place, suite.fillers[0]).file.program, isHole);
      return holes.map((hole) => originOf(hole).parent.node.type);
    }),
  );
  const holders = [...SHAPES.values()].filter(({ fields }) =>
    fields.some(({ sort }) => /^(?:Expression|Argument)\b/.test(sort)),
  );
  const uncovered = holders.map(({ name }) => name).filter((name) => !covered.includes(name));
  // Only a name or a member can be updated, the first declares a type, and the second is in no source file.
  expect(uncovered.sort()).toEqual(["DeclaredPredicate", "MarkupCode", "UpdateExpression"]);
});
