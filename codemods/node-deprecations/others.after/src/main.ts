import "util";
import "constants";
import "node:path";
