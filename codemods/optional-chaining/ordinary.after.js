function show(user, done) {
  if (user?.address?.city) log("has a city");
  if (done && user?.name) log("named");
  log(user?.name);
  log(user?.["name"]);
  log(user?.name);
  log(!user?.admin, (user?.name) || "nobody", user?.name);
  done?.(user);
}
for (const user of [null, undefined, 0, "", false, {}, { name: "Ada", address: { city: "Oslo" } }]) {
  show(user);
  show(user, log);
}
