// args: name=debounce,Options from=./utils to=./timing
import { clamp } from "./utils";
import { debounce as wait } from "./timing";
import type { Options } from "./timing";

export { round } from "./utils";
export { debounce } from "./timing";
export const run = (options: Options) => wait(clamp(wait, options));
