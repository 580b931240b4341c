import { readdirSync, readFileSync } from "node:fs";
import { parse } from "@babel/parser";
import * as babel from "@babel/types";
import { meaningOf } from "../../scripts/babel-meaning.ts";
import { renderTermReference } from "../../scripts/term-reference.ts";
import { readDocument } from "../../src/documents/index.ts";
import { babelToTerm, parseSource, termToBabel } from "../../src/javascript/index.ts";
import { SHAPES } from "../../src/javascript/signature/shapes.ts";
import { parserOptions } from "../../src/javascript/text/dialect.ts";
import { parseTerm, printTerm } from "../../src/terms/aterm.ts";
import { rewrite } from "../support/javascript.js";

function sourcesIn(name) {
  const folder = new URL(`../fixtures/${name}/`, import.meta.url);
  return readdirSync(folder).map((file) =>
    parseSource(file, readFileSync(new URL(file, folder), "utf8")),
  );
}

const sources = sourcesIn("syntax");

describe("the signature", () => {
  /** Proposals that the parser is never asked for, and Babel's own helpers. */
  const NEVER_PARSED =
    `ArgumentPlaceholder BindExpression DecimalLiteral DoExpression ModuleExpression Noop
    PipelineBareFunction PipelinePrimaryTopicReference PipelineTopicExpression Placeholder
    RecordExpression TopicReference TupleExpression V8IntrinsicIdentifier VoidPattern`.split(/\s+/);
  const LAYOUT =
    `File InterpreterDirective ParenthesizedExpression TSParenthesizedType JSXClosingElement
    JSXOpeningFragment JSXClosingFragment`.split(/\s+/);
  const RENAMED = {
    Import: "ImportExpression",
    JSXOpeningElement: "JSXElement",
    TSExpressionWithTypeArguments: "TSInterfaceHeritage",
    TSTypeAnnotation: "TypeAnnotation",
    TSTypeParameterDeclaration: "TypeParameters",
    TSTypeParameterInstantiation: "TypeArguments",
    TypeParameterDeclaration: "TypeParameters",
    TypeParameterInstantiation: "TypeArguments",
  };
  const RENAMED_FIELDS = {
    assertions: "attributes",
    access: "accessibility",
    members: "body",
    openingElement: "name",
    parameters: "params",
    superTypeParameters: "typeArguments",
    typeAnnotation: "returnType",
    typeParameter: "key",
    typeParameters: "typeArguments",
    value: "raw",
  };
  /** Layout, fields that follow from others, and fields that the parser never sets. */
  const LEFT_OUT = `ArrowFunctionExpression.expression ArrowFunctionExpression.generator
    CallExpression.optional MemberExpression.optional ClassPrivateMethod.computed DeclareModule.kind
    DeclareOpaqueType.impltype ExportDefaultDeclaration.exportKind ImportDeclaration.module
    JSXElement.closingElement JSXElement.selfClosing JSXOpeningElement.selfClosing
    JSXFragment.openingFragment JSXFragment.closingFragment ObjectProperty.shorthand
    Program.sourceType Program.interpreter TemplateElement.tail TSEnumDeclaration.initializer
    TSImportEqualsDeclaration.isExport TSModuleDeclaration.global TSPropertySignature.kind
    UnaryExpression.prefix`.split(/\s+/);

  const types = Object.keys(babel.NODE_FIELDS).filter(
    (type) => !NEVER_PARSED.includes(type) && !LAYOUT.includes(type),
  );

  test("accounts for every node and field of @babel/types", () => {
    const missing = types.flatMap((type) => {
      const shape = SHAPES.get(RENAMED[type] ?? type);
      if (shape === undefined) return [type];
      const known = [...shape.fields, ...shape.extras].map(({ name }) => name);
      return Object.keys(babel.NODE_FIELDS[type])
        .filter((field) => !known.includes(field) && !known.includes(RENAMED_FIELDS[field]))
        .map((field) => `${type}.${field}`)
        .filter((field) => !LEFT_OUT.includes(field));
    });
    expect(missing).toEqual([]);
  });

  test("has its fields in builder order", () => {
    const misordered = types.filter((type) => {
      const fields = SHAPES.get(type)?.fields.map(({ name }) => name) ?? [];
      const shared = babel.BUILDER_KEYS[type].filter((key) => fields.includes(key));
      return fields.filter((name) => shared.includes(name)).join() !== shared.join();
    });
    // That one is in the order of Babel 8.
    expect(misordered).toEqual(["TSMappedType"]);
  });

  test("is covered by the syntax fixtures", () => {
    const component =
      '<script lang="ts"></script><script setup lang="ts" generic="T"></script>' +
      '<template><p v-for="a in b" /></template>';
    const [code] = readDocument("a.vue", component).programs;
    const text = [...sources, ...sourcesIn("current-flow"), parseSource("a.vue", code.text)]
      .map(({ program }) => printTerm(program))
      .join();
    expect([...SHAPES.keys()].filter((name) => !new RegExp(`\\b${name}\\(`).test(text))).toEqual(
      [],
    );
  });

  test("is what the term reference says", () => {
    expect(readFileSync(new URL("../../docs/terms.md", import.meta.url), "utf8")).toBe(
      renderTermReference(),
    );
  });
});

test.each(sources)(
  "$path goes to a term and back to an equal AST",
  ({ text, dialect, program }) => {
    const withoutOrigins = parseTerm(printTerm(program));
    const back = termToBabel(
      withoutOrigins,
      dialect.types === "typescript" ? "typescript" : "flow",
    );
    expect(meaningOf(back)).toEqual(meaningOf(parse(text, parserOptions(dialect)).program));
  },
);

test.each([
  ["a.ts", "let x: number", 'Identifier("x",[TypeAnnotation(TSNumberKeyword())])'],
  ["a.js", "let x: number", 'Identifier("x",[TypeAnnotation(NumberTypeAnnotation())])'],
  [
    "a.js",
    "[0x10, 1.5, 2 ** 53, 9007199254740992, ,]",
    "NumericLiteral(9.007199254740992E15),Elision()",
  ],
  ["a.js", "({ a })", 'ObjectProperty(Identifier("a"),Identifier("a"),False())'],
  ["a.js", "import('m')", 'ImportExpression(StringLiteral("m"),None())'],
  ["a.js", "<a>\n  b\n  c\n</a>", 'JSXElement(JSXIdentifier("a"),[],[JSXText("b c")])'],
  ["a.js", "f<T>(x)", 'BinaryExpression(">"'],
  ["a.js", "// @flow\nf<T>(x)", "[TypeArguments([GenericTypeAnnotation"],
  ["a.js", "export @dec class A {}", 'Decorator(Identifier("dec"))'],
  ["a.ts", "export @a class A { m(@b c) {} }", 'Identifier("c",[Decorator(Identifier("b"))])'],
  ["a.ts", "declare class A { static prototype: A }", 'ClassProperty(Identifier("prototype")'],
  ["a.js", "await (x)", "CallExpression"],
  ["a.mjs", "await (x)", "AwaitExpression"],
  ["a.cts", "<T>x", "TSTypeAssertion"],
  ["a.d.mts", "export const a: number;", "VariableDeclarator"],
  [
    "a.ts",
    "type A = (B)",
    'TSTypeAliasDeclaration(Identifier("A"),TSTypeReference(Identifier("B")))',
  ],
  ["a.js", "import a from 'a' assert { type: 'json' }", "[ImportAttribute("],
])("%s: %s", (file, code, part) => {
  expect(printTerm(parseSource(file, code).program)).toContain(part);
});

test("nodes from Babel's builders convert too", () => {
  const call = babel.callExpression(babel.import(), [babel.stringLiteral("m")]);
  expect(printTerm(babelToTerm(call))).toBe('ImportExpression(StringLiteral("m"),None())');
});

describe("a decorated rest parameter", () => {
  test.each([
    "class A { constructor(@a('é') ...old: T[]) {} }",
    "class A { m(b, @c @d /* e */ ... /* f */ old) {} n(@old...[g] : T) {} }",
    "export @a class B { m(@c ...{ length: old }: { 0: T }) { old } }",
    "class A { m(@a(class { n(@b ...old) {} }) ...old) {} }",
  ])("is read and patched: %s", (code) => {
    expect(rewrite("R: |[ old ]| -> |[ fresh ]|", code, "a.ts")).toBe(
      code.replaceAll("old", "fresh"),
    );
  });

  test("has the term that it has without its decorator", () => {
    const termOf = (code) => printTerm(parseSource("a.ts", `class A { m(${code}) {} }`).program);
    expect(termOf("@a ...b: T")).toBe(
      termOf("...b: T").replace("[TypeAnn", '[Decorator(Identifier("a")),TypeAnn'),
    );
  });

  test.each([
    "class A { m(@a ...b, c) {} }",
    "class A { m(@a ...b = 1) {} }",
    "@a class A {} let ...b",
  ])("does not excuse %s", (code) =>
    expect(() => parseSource("a.ts", code)).toThrow(
      expect.objectContaining({ offset: code.indexOf("...") }),
    ),
  );
});

test.each(["new (\n    old\n)()", "new (old /* ( */\n)", "new old", "new (  old)<T>"])(
  "`new` keeps its parentheses, or its lack of them: %s",
  (code) => {
    expect(rewrite("R: |[ old ]| -> |[ a ]|", code, "a.ts")).toBe(code.replace("old", "a"));
  },
);
