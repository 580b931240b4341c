var shared = 1;
var own = 2;
log(globalThis.shared, own);
