// args: from=count to=total
let count = 1;
const stats = { count, other: { count: 2 }.count };
const next = (count) => count + 1;
count += next(count);
log(stats, count);
