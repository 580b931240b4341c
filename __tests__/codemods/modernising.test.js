import { reports, rewrites } from "../support/codemods.js";

rewrites("exponent-operator", "a.js", [['x = Math["pow"](a, b);', "x = a ** b;"]]);

rewrites("object-spread", "a.ts", [
  ["x = Object.assign({}, a, f({ n: a.n }), g(a.b));", "x = { ...a, ...f({ n: a.n }), ...g(a.b) };"],
  ["const b = { a: 2 }; Object.assign({ c: 1 }, b).c;", "const b = { a: 2 }; ({ c: 1, ...b }).c;"],
]);

reports("object-spread", "a.ts", [
  ['x = Object.assign({}, { a: 1 }, b, { "a": 2 });', "`a` would be written twice"],
  ["x = Object.assign({ [k]: 1 }, { [k]: 2 });", "`k` would be written twice"],
  ["const b = { a: 2 }; x = Object.assign({ a: 1 }, b);", "`a` would be written twice"],
  ["x = Object.assign({} as T, a);", "no place for the cast"],
  ["x = Object.assign({}, o.a, change(o));", "`change(o)` may change"],
  ["x = Object.assign({}, a, change({ a }));", "`change({ a })` may change"],
  ["x = Object.assign({}, a, a[k]());", "`a[k]()` may change"],
]);

rewrites("template-literals", "a.js", [
  ['x = a + ("b" + "c");', "x = `${a}bc`;"],
  ['x = "http://" + a +\n  "/b";', "x = `http://${a}/b`;"],
  ['x = "\\\\" + "0" + a + "\\\\0" + "1";', "x = `\\\\0${a}\\\\01`;"],
  ['x = "\\8" + a;'],
  ['x = "a" + b.valueOf();', "x = `a${b.valueOf()}`;"],
]);

reports("template-literals", "a.js", [
  ['import m from "moment"; x = "at " + m(t); y = "at " + m(t).format();', "milliseconds"],
  ['A.prototype.valueOf = f; x = "a" + b;', "`valueOf`"],
]);

rewrites("arrow-callbacks", "a.ts", [
  ['describe("Map", function () { new Map(); });', 'describe("Map", () => { new Map(); });'],
  ['vi.stubGlobal("fetch", function () {});', 'vi.stubGlobal("fetch", () => {});'],
  ["f(function () {} as Handler);", "f((() => {}) as Handler);"],
]);

reports("arrow-callbacks", "a.ts", [
  ['define("Watcher", function () { return {}; }); new lib.Watcher();', "constructor"],
  ['vi.stubGlobal("Worker", function () {});', "constructor"],
  ["const A = wrap(function (a) {}); new A();", "constructor"],
  ["f(function () {} as unknown as C);", "constructor"],
]);

rewrites("var-to-let-const", "a.ts", [
  ['var mode = "a"; f(mode === "b");', 'let mode = "a"; f(mode === "b");'],
  ["var n = 3; f(x === n);", "const n = 3; f(x === n);"],
  ["type T = typeof a; var a = 1;", "type T = typeof a; const a = 1;"],
  ['var a = 1; it("", () => { jest.mock("m", () => a); });', 'const a = 1; it("", () => { jest.mock("m", () => a); });'],
]);

reports("var-to-let-const", "a.js", [
  ["var top = 1;", "in a browser"],
  ['var a; vi.mock("m", () => ({ a }));', "factory of a mock"],
  ['var b; jest.mock("m", () => g()); function g() { return b; }', "before its declaration"],
  ["for (var [a, a] of b);", "more than once"],
  ["for (var k, k = 1; ;); for (var k = 1; ;);", "more than once", "more than once"],
]);
