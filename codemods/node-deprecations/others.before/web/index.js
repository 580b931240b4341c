import "events";
import "fs";
