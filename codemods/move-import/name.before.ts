// args: name=debounce,Options from=./utils to=./timing
import { clamp, debounce as wait } from "./utils";
import type { Options } from "./utils";
import * as utils from "./utils";

export { debounce, round } from "./utils";
export const run = (options: Options) => wait(clamp(utils.debounce, options));
