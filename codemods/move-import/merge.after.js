// args: name=debounce from=./utils to=./timing
import { throttle, debounce } from "./timing";
import helpers, { clamp } from "./utils";

use(throttle, helpers, clamp, debounce);
