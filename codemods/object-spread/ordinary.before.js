const defaults = { size: 1 }, options = { size: 2 };
const fresh = () => ({ id: 1 });
log(Object.assign({}, defaults, options));
log(Object.assign({ kind: "box" }, options, { open: true, text: String(options.size) }));
log(Object.assign({}, defaults, fresh(), null));
log((() => Object.assign({}, options))());
log(Object.assign({}, options, { get area() { return 4; } }));
log(Object.assign({}, defaults, {
  // In pixels.
  width: 3,
  height: 4,
}));
