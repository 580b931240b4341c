function show(a) {
  log(a && a.b);
  log(a != null && a.b);
  log(a == null ? null : a.b, a !== null ? typeof a : undefined);
  if (a && a.trim) log("text");
  if (a && a.b.c) log("deep");
  a && a.f();
  if (next() && next().b) log("twice");
  if (a) log((a == null ? undefined : a.f)());
  log(((undefined) => (a == null ? undefined : a.b))("mine"));
}
const next = () => (log("next"), { b: 1 });
for (const a of [null, undefined, 0, "", false, { b: { c: 1 }, f() { return typeof this.b; } }]) show(a);
