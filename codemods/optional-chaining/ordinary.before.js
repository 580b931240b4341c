function show(user, done) {
  if (user && user.address && user.address.city) log("has a city");
  if (done && user && user.name) log("named");
  log(user == null ? undefined : user.name);
  log(user !== null && user !== undefined ? user["name"] : void 0);
  log(user === null || user === undefined ? undefined : user.name);
  log(!user || !user.admin, (user && user.name) || "nobody", user ? user.name : undefined);
  done != null && done(user);
}
for (const user of [null, undefined, 0, "", false, {}, { name: "Ada", address: { city: "Oslo" } }]) {
  show(user);
  show(user, log);
}
