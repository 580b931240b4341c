// args: from=count to=total
let total = 1;
const stats = { count: total, other: { count: 2 }.count };
const next = (count) => count + 1;
total += next(total);
log(stats, total);
