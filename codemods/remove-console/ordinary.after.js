function save(user, verbose, ...rest) {
  // Tell the server.
  log(user);
  log("checked");
  [1].forEach((n) => {});
  log(verbose ? undefined : 1);
  return;
}
log(save({ name: "Ada" }, true));
