declare function log(...values: unknown[]): void;

export function show(text: string, names: readonly string[], sizes: number[], size: number, some?: string[], loose?: any) {
  log(text.includes("a"), text.includes("a", 1), names.includes(text));
  log(!names.includes(text), !names.includes(text), sizes.includes(1));
  if (text.includes("a") || !names.includes(text)) log("bits");
  log(new Uint8Array([1]).includes(1));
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
