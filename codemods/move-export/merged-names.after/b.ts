import { Limit } from "./a";

export const longest: Limit = Limit(80);
