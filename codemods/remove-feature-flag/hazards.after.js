// args: flag=NEW_UI value=false
const box = { f() { return this === box; } };
const size = 1;
function hoisted() {
  var mode, helper;
  log(mode, helper);
}
function scoped() {
  {
    const size = 2;
    log(size);
  }
  let own = 1; log(own);
  { let own = 2; log(own); }
  log(size);
}
function early() {
  log(on ? "on" : "off");
  var on = true;
  if (on) log("now on");
}
function jumps() {
  var later;
  return log(helper(), later);
  function helper() { return "hoisted"; }
}
function chains(n) {
  if (n) log("n");
  if (log("effect") && false) log("both");
  log(n && false, n, false, { NEW_UI: false }, (0, box.f)());
  const result = log("kept");
}
const shadowed = (NEW_UI) => (NEW_UI ? "own" : "flag");
for (const f of [hoisted, scoped, early, jumps, chains]) f(0);
log(shadowed(true));
