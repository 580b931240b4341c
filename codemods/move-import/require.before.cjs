// args: name=debounce from=./utils to=./timing
const { clamp, debounce } = require("./utils");

use(clamp, debounce, (require) => require("./utils").debounce);
