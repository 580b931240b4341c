import { Status as State, Style } from "./index";
import type { Name } from "./status";
import all = require("./status");
import greet = require("./greet");

const open: State.Open = State.Open;
const name: Name.First = all.Name.First;
const closed: all.Status.Closed = all.Status.Closed;
const style: Style = Style.Bold | Style.Italic;
console.log(greet(name), open, closed, style);
