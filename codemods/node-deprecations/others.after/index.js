import "events";
import "node:fs";
