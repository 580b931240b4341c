// args: from=count to=total
function free({ count }) {
  return count;
}
function taken(total) {
  const count = 1;
  return count + total;
}
log(free({ count: 1 }), taken(2));
