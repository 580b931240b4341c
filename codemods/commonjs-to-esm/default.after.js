import "./setup.js";
import config from "./config.json" with { type: "json" };
import store from "../store/index.js";
import debug from "debug";

const log = debug("app");

export default function start() {
  log(config, store);
}
