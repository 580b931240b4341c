var limit = 3; // at most
var total = 0,
  step = 2;
var later;
var { a, b: [c] } = { a: 1, b: [2] };

function sum(items) {
  var result = 0;
  for (var i = 0; i < items.length; i++) {
    var item = items[i];
    result += item * limit;
  }
  for (var i = 0; i < 2; i++) result++;
  for (var key in items) log(key);
  return result;
}

var even = function (n) { return n === 0 || odd(n - 1); };
var odd = function (n) { return n !== 0 && even(n - 1); };
var self = { get: function () { return self; } };

switch (limit) {
  case 3:
    var word = "three";
    log(word);
}
total += step;
later = sum([a, c]);
log(total, later, even(4), self.get() === self);
