// args: name=debounce from=./utils to=./timing
import { throttle } from "./timing";
import helpers, { clamp, debounce } from "./utils";

use(throttle, helpers, clamp, debounce);
