const n = 1, list = [1, 2];
const money = { valueOf: () => 5, toString: () => "five" };
log(n + n, "" + n, "wrapped " + "line");
log("\101" + n, n + "\0" + "1");
log("costs " + money);
log("first " + // why
  n);
log("a long sentence that was laid out over two lines on purpose, " + n +
  ", and that would not fit on one");
