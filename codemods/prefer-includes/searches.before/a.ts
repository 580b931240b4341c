declare function log(...values: unknown[]): void;

export function show(text: string, names: readonly string[], sizes: number[], size: number, some?: string[], loose?: any) {
  log(text.indexOf("a") !== -1, text.indexOf("a", 1) >= 0, -1 != names.indexOf(text));
  log(names.indexOf(text) === -1, names.indexOf(text) < 0, sizes.indexOf(1) > -1);
  if (~text.indexOf("a") || !~names.indexOf(text)) log("bits");
  log(new Uint8Array([1]).indexOf(1) !== -1);
  // These need nothing.
  log({ indexOf: (name: string) => name.length }.indexOf("a") !== -1);
  log(text.indexOf("a") > 0, ~text.indexOf("a"));
  // These are reported.
  log(sizes.indexOf(size) !== -1);
  log(some?.indexOf(text) !== -1);
  log(loose.indexOf(text) !== -1);
}

show("", [], [NaN], NaN, undefined, "");
show("ba", ["ba"], [1], 1, ["ba"], []);
