const limit = 3; // at most
let total = 0,
  step = 2;
let later;
const { a, b: [c] } = { a: 1, b: [2] };

function sum(items) {
  let result = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    result += item * limit;
  }
  for (let i = 0; i < 2; i++) result++;
  for (const key in items) log(key);
  return result;
}

const even = function (n) { return n === 0 || odd(n - 1); };
const odd = function (n) { return n !== 0 && even(n - 1); };
const self = { get: function () { return self; } };

switch (limit) {
  case 3:
    const word = "three";
    log(word);
}
total += step;
later = sum([a, c]);
log(total, later, even(4), self.get() === self);
