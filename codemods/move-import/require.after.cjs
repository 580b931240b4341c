// args: name=debounce from=./utils to=./timing
const { clamp } = require("./utils");
const { debounce } = require("./timing");

use(clamp, debounce, (require) => require("./utils").debounce);
