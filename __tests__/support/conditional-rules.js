/** Random rule files with conditions, and small programs that hold some of what those ask for. */
import fc from "fast-check";

const word = fc.constantFrom("alpha", "beta", "method", "default", "a-b", "16", "ui.beta");
const quoted = word.map((each) => `"${each}"`);
const text = fc.oneof(quoted, quoted, fc.constantFrom('<arg(|"name")>', '<arg(|"none", "beta")>'));
const template = (parts, ...holes) =>
  fc.tuple(...holes).map((filled) => String.raw({ raw: parts }, ...filled));

const clue = fc.oneof(
  template`is-named(|${text})`,
  template`is-named(|[${text}, ${quoted}])`,
  template`has-prop(|${text})`,
  template`where(get-prop(|${text}))`,
  template`resolves-to(|"lib", ${text})`,
  template`imported-from(|["fs", "lib"]); ?${quoted}`,
  template`imported-from => ("lib", _)`,
  template`may-contain(|${text})`,
  template`name-of; ${quoted}`,
  template`dotted-name => ${quoted}`,
  template`constant-value; is-named(|${text})`,
  template`is(Identifier); is-named(|${text}); is-global`,
  template`is-named(|${text}); is(StringLiteral)`,
  template`is-member-access; is-named(|${text})`,
  template`wanted(|${text})`,
  fc.constantFrom(
    'matches(|"^al(pha|t)$")',
    'matches(|"bet?a|^meth")',
    'where(file-path; matches(|"\\\\.tsx$"))',
    "?|[ alpha ]|",
    "?|[ $_.beta ]|",
    "?like|[ alpha.beta($$$) ]|",
    "?like prop|[ alpha: $_ ]|",
    '{k: ?|[ $_.$k ]|; <is-named(|"beta")> k}',
    "{k: ?like|[ $_.$k ]|; <parent> k}",
    '{xs: xs := <collect-all(is-named(|"beta"); name-of)>; <is-named(|xs)> "beta"}',
    'collect-all(is-named(|"alpha")) => [_ | _]',
    'comes-from(resolves-to(|"lib", "default"))',
    'where(comes-from(is-named(|"alpha")))',
    "traced",
    '{xs: xs := [<id>, <parent>]; <map(is-named(|"alpha"))> xs}',
    'where(references; ?[_ | _]; map(parent; is-named(|"beta")))',
    'where(get-arguments; fetch(name-of; ?"beta"))',
    'where(map-params(?[_ | _])); is-named(|"alpha")',
    'matches(|"^(al|be)(pha|ta)?$")',
    'where(is(StringLiteral); name-of; regex-replace(|"^node:", ""); ?"fs")',
    "is(JSXAttribute)",
    "is(TSAsExpression)",
  ),
);

const plain = fc.constantFrom(
  ...`id fail parent name-of callee-of object-of without-casts declaration initial-value is-call
    is-global is-reference is-typescript root-object outside-casts get-arguments Hd !"alpha" ?x !() ![]
    <is-global>"beta" is-named(|[[]]) matches(|"(") report(|"seen") remove-orphaned-imports`.split(
    /\s+/,
  ),
);

const { condition } = fc.letrec((tie) => {
  const inner = tie("condition");
  const around = fc.constantFrom(
    ..."where not try parent inside contains one all fetch filter map enclosing twice below".split(
      " ",
    ),
  );
  return {
    condition: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      clue,
      plain,
      template`${clue}; ${inner}`,
      template`${inner}; ${clue}`,
      template`(${inner} <+ ${inner})`,
      template`${around}(${inner})`,
      template`if ${inner} then ${inner} else ${inner} end`,
      template`switch ${plain} case ${inner}: ${inner} otherwise: ${clue} end`,
    ),
  };
});

const rule = fc.oneof(
  template`R: node -> node where ${condition} where report(|"hit")`,
  template`R: |[ $f($$$a) ]| -> |[ beta($$$a) ]| where <${condition}> f`,
  template`R: |[ $o.$k ]| -> o where <${condition}> ${fc.constantFrom("o", "k")}`,
  template`R: statement -> [] where is(Statement); ${condition}`,
);

const main = fc.oneof(
  fc.constantFrom(
    "",
    "main = alltd(R)",
    "main = rec x(try(R); all(x))",
    'main = bottomup(try(R)); topdown(try(is-named(|"beta"); report(|"after")))',
    'main = topdown-containing(try(R) | <arg(|"name")>)',
  ),
  template`main = if contains(${condition}) then topdown(try(R)) end`,
);

const HELPERS = `wanted(|name) = where(other := name); is-named(|other)
traced = comes-from(imported-from(|"lib") <+ callee-of; traced)
twice(s) = where(s); s
below(s) = s <+ get-arguments; getfirst(below(s))`;

export const conditionalRules = template`${main}\n${rule}\n${fc.constant(HELPERS)}`;

const step = fc.oneof(
  template`${fc.constantFrom("topdown", "bottomup", "everywhere")}(try(${fc.constantFrom("R", "S")}))`,
  template`topdown(try(where(${condition}); report(|"pass")))`,
  template`if contains(${clue}) then everywhere(try(S)) else everywhere(try(R)) end`,
  fc.constantFrom(
    "?old; bottomup(try(R)); if not(?old) then topdown(try(S)) end",
    "topdown(try(\\ |[ f($$$a) ]| -> |[ beta.alpha({ alpha: [$$$a] }) ]| \\))",
    'renaming(|"alpha")',
  ),
);

/** Several traversals in a row, each of which may find what the others have built. */
export const passes = fc.tuple(fc.array(step, { minLength: 2, maxLength: 3 }), rule, rule).map(
  ([steps, first, second]) => `main = ${steps.map((each) => `{old: ${each}}`).join("; ")}
${first}
${second.replace("R", "S")}
everywhere(s) = topdown(s)
renaming(|name) = bottomup(try(is(Identifier); is-named(|name); !|[ beta ]|))
${HELPERS}`,
);

export const ARGS = { name: "alpha" };

const statement = fc.constantFrom(
  ...String.raw`alpha(1);
a.alpha(2);
alpha.beta(3);
alpha?.["b\x65ta"](4);
\u0061lpha(5);
f("al" + "pha", 'a-' + 'b');
f({ "\141lpha": 1, ...rest }, { 0x10: 2 });
f({ alpha, g() {} });
f("a-\u0062", "beta");
{ const al = "al"; f(${"`${al}pha`"}); }
// alpha.beta("lib")
f(ui . /* c */ beta);
f(<ui.beta a-b="&#97;lpha" />);
{ const { alpha: g } = require("l\ib"); g(6); }
{ const g = require("node:fs"); g.beta.alpha(7); }
{ const g = require("lib"); g(8); }
f(g.h, 9);
{ let g = h; g(); }`.split("\n"),
);

export const smallFiles = fc.tuple(
  fc.constantFrom("a.js", "a.tsx"),
  fc.array(statement, { minLength: 1, maxLength: 2 }).map((lines) => lines.join("\n")),
);
