// args: methods=log,debug
import { label } from "./labels.js";

console.log(label);
console.error("stays");
