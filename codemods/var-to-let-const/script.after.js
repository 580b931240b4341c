var shared = 1;
const own = 2;
log(globalThis.shared, own);
