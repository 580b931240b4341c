// args: flag=process.env.ENGINE value=v2
const { ENGINE, HOME } = process.env;
if (process.env.ENGINE === "v1") {
  log("one");
} else {
  log("two");
}
switch (ENGINE) {
  case "v1":
    log("first");
    break;
  case "v2":
    log("second");
  case "v3":
    log("and third");
    break;
  default:
    log("other");
}
log(HOME);
