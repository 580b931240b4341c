let n = 0;
const items = [1, 2].values();
console.log(n++);
console.log(log("effect"));
console.log(...items);
[1].forEach(console.log);
((console) => console.log("mine"))({ log });
log(n, items.next());
