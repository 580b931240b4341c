import { Status as State, Style } from "./index";
import type { Name } from "./status";
import * as all from "./status";
import greet from "./greet";

const open: typeof State.Open = State.Open;
const name: typeof Name.First = all.Name.First;
const closed: typeof all.Status.Closed = all.Status.Closed;
const style: Style = Style.Bold | Style.Italic;
console.log(greet(name), open, closed, style);
