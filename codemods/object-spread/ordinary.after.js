const defaults = { size: 1 }, options = { size: 2 };
const fresh = () => ({ id: 1 });
log({ ...defaults, ...options });
log({ kind: "box", ...options, open: true, text: String(options.size) });
log({ ...defaults, ...fresh(), ...null });
log((() => ({ ...options }))());
log({ ...options, ...{ get area() { return 4; } } });
log({
  ...defaults,
  // In pixels.
  width: 3,
  height: 4,
});
