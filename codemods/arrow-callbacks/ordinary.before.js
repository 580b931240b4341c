const doubled = [1, 2].map(function (n) {
  return n * 2;
});
const boxes = doubled.map(function (n) { return { n }; });
boxes.forEach(function ({ n }, index) {
  // Only the first.
  if (index === 0) log(n);
});
new Promise(async function (resolve) {
  resolve(function () { return this; });
});
const counter = {
  step: 5,
  all(ns) {
    return ns.map(function (n) { return n + this.step; }.bind(this));
  },
};
log(counter.all([1]).map(function (n) {
  return n; // as it is
}));
