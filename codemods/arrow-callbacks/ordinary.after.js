const doubled = [1, 2].map((n) => n * 2);
const boxes = doubled.map((n) => ({ n }));
boxes.forEach(({ n }, index) => {
  // Only the first.
  if (index === 0) log(n);
});
new Promise(async (resolve) => {
  resolve(function () { return this; });
});
const counter = {
  step: 5,
  all(ns) {
    return ns.map((n) => n + this.step);
  },
};
log(counter.all([1]).map((n) => {
  return n; // as it is
}));
