// Paths.
import path from "path";
import { format, inspect as show } from "node:util";
import { EOL } from "os";
var width = 2;

function pad(text) {
  return text.padStart(width) + EOL;
}

export { pad };
/** The last part of a path. */
export const base = (file) => format("%s", path.basename(file));
const width2 = show(width);
export { width2 as width };
const _delete = typeof import.meta.dirname;
export { _delete as delete };
export default { pad, base, width: width2, delete: _delete };
