function save(user, verbose, ...rest) {
  console.log("saving", user.name, JSON.stringify(user), ...rest);
  // Tell the server.
  log(user);
  if (verbose) console.debug(`saved ${user.name}`);
  verbose && console.info("done");
  log("checked") && console.warn("odd");
  [1].forEach((n) => console.log(n));
  log(verbose ? console.log("a") : 1);
  return console.error("over");
}
log(save({ name: "Ada" }, true));
