// args: methods=log,debug

console.error("stays");
