// args: flag=process.env.ENGINE value=v2
const { HOME } = process.env;
log("two");
log("second");
log("and third");
log(HOME);
