import "util";
import "constants";
import "path";
