// args: from=count to=total
function free({ count: total }) {
  return total;
}
function taken(total) {
  const count = 1;
  return count + total;
}
log(free({ count: 1 }), taken(2));
