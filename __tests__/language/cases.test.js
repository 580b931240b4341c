import { runCases } from "../support/stratego.js";

runCases("language");
