function usedBefore() { log(a); var a = 1; }
function ownValue() { var a = a || 1; log(a); }
function hoistedCall() { first(); var a = 1; function first() { second(); } function second() { log(a); } }
function calledEarly() { const f = () => a; log(f()); var a = 1; }
function calledAtOnce() { var a = [1].map(() => a); log(a); }
function getter() { const o = { get p() { return a; } }; log(o.p); var a = 1; }
function defaults() { var { a = b, b = 1 } = {}; log(a); }
function outside() { if (log) { var a = 1; } log(a); }
function afterLoop() { for (var i = 0; i < 2; i++); log(i); }
function twice() { var a = 1; var a = 2; log(a); }
function parameter(a) { var a; log(a); }
function nested() { for (var i = 0; i < 2; i++) for (var i = 5; i < 6; i++) log(i); }
function continued() { for (var i = 0; i < 2; i++); for (var i; i < 4; i++) log(i); }
function third() { for (var i = 0; i < 2; i++); for (var i = 0; i < 2; i++) { var i = 7; log(i); } }
function carried() { for (var i = 0; i < 2; i++); for (var i = i; i < 4; i++) log(i); }
function closures() { const fs = []; for (var i = 0; i < 2; i++) fs.push(() => i); log(fs[0]()); }
function inBody() { const fs = []; for (const n of [1, 2]) { var a = n; fs.push(() => a); } log(fs[0]()); }
function kept() { for (const n of [1, 2]) { var a; log(a); a = n; } }
function cases(n) { switch (n) { case 0: var a = 1; default: log(a); } }
function caseFunction(n) { switch (n) { case 0: var a = 1; function f() { return a; } default: log(f()); } }
function lone() { if (log) var a = 1; }
function caught() { try { throw 1; } catch (e) { var e = 2; } }
function head() { for (var a of [a]) log(a); }
function evaluated() { var a = 1; eval("a = 2"); log(a); }
function named() { var let = 1; log(let); }
for (const f of [usedBefore, ownValue, hoistedCall, calledEarly, calledAtOnce, getter, defaults, outside,
  afterLoop, twice, parameter, nested, continued, third, carried, closures, inBody, kept, cases, caseFunction, lone, caught,
  head, evaluated, named]) f(1);
