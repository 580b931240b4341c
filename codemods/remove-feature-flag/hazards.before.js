// args: flag=NEW_UI value=false
const box = { f() { return this === box; } };
const size = 1;
function hoisted() {
  if (NEW_UI) {
    var mode = "new";
    function helper() {}
  }
  log(mode, helper);
}
function scoped() {
  if (!NEW_UI) {
    const size = 2;
    log(size);
  }
  if (!NEW_UI) { let own = 1; log(own); }
  if (!NEW_UI) { let own = 2; log(own); }
  log(size);
}
function early() {
  log(on ? "on" : "off");
  var on = !NEW_UI;
  if (on) log("now on");
}
function jumps() {
  if (!NEW_UI) return log(helper(), later);
  var later = 1;
  function helper() { return "hoisted"; }
}
function chains(n) {
  if (n) log("n");
  else if (NEW_UI) log("new");
  if (log("effect") && NEW_UI) log("both");
  log(n && NEW_UI, NEW_UI || n, NEW_UI ?? n, { NEW_UI }, (NEW_UI ? log : box.f)());
  const result = log("kept");
  NEW_UI && log(result);
  while (NEW_UI) log("never");
}
const shadowed = (NEW_UI) => (NEW_UI ? "own" : "flag");
for (const f of [hoisted, scoped, early, jumps, chains]) f(0);
log(shadowed(true));
