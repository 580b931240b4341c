// args: flag=flags.newUi value=true
const neverUsed = 1;

function layout(items, wide) {
  if (true) log("not the flag's doing");
  if (wide) log("wide and new");
  // Two columns are enough.
  const columns = 2;
  return items.length / columns;
}
log(layout([1, 2], true), layout([], false));
