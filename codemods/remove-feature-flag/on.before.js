// args: flag=flags.newUi value=true
const legacyWidth = 640;
const neverUsed = 1;

function legacyLayout(items) {
  return items.length ? legacyLayout(items.slice(1)) : legacyWidth;
}

function layout(items, wide) {
  const modern = flags.newUi;
  const mode = modern ? "grid" : "list";
  if (true) log("not the flag's doing");
  if (wide && !modern) log("wide and old");
  if (wide && modern) log("wide and new");
  if (mode === "grid") {
    // Two columns are enough.
    const columns = 2;
    return items.length / columns;
  }
  const old = legacyLayout(items);
  return old;
}
log(layout([1, 2], true), layout([], false));
