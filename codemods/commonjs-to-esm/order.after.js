process.env.MODE = "test";
const app = require("./app");
