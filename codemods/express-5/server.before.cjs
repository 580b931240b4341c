const express = require("express");
const path = require("node:path");
const { Router, static: serve, urlencoded } = require("express");

const app = express();
const files = path.join(__dirname, "public");
const wrap = (handler) => (req, res, next) => handler(req, res).catch(next);
const CREATED = 201;

app.use(express.json());
app.use("/form", express.urlencoded());
app.use("/small", urlencoded({ limit: "1kb" }));
app.use("/static", serve(files, { hidden: true }));

// Methods
app.del("/user/:id", (req, res) => res.send("gone " + req.param("id")));
app.route("/item").get(accepted).delete((req, res) => res.send(204));
app.param(":code", (req, res, next, code) => (code === "0" ? res.send(400) : next()));
app.get("/code/:code", (req, res) => res.status(req.params.code + "").end());

function accepted(request, response) {
  response.json([request.acceptsCharset("utf-8"), request["acceptsEncoding"]("br"), request?.acceptsLanguage("fr")]);
}

// Status codes
app.get("/json/1", (req, res) => res.json({ a: 1 }, 201));
app.get("/json/2", (req, res) => res.json(CREATED, { a: 2 }));
app.get("/jsonp", (req, res) => res.jsonp([1], 202));
app.get("/send/1", (req, res) => res.type("txt").send("made", CREATED));
app.get("/send/2", wrap(async (req, res) => res.send(418, req.path)));
app.get("/send/3", [(req, res) => res.send(req.query.ok ? 200 : 403)]);
app.get("/status", (req, res) => res.status("404").send("no"));

// Redirects
app.get("/moved", (req, res) => res.redirect("/item", 301));
app.get("/back", (req, res) => res.redirect("back"));
app.get("/next", ({ query }, res) => res.redirect(query.next || `back`, 303));
app.get("/location", (req, res) => [1].map((req) => res.location("back").end()));

// Files
app.get("/file/1", (req, res) => res.sendfile(__dirname + "/public/a.txt"));
app.get("/file/2", (req, res) => res.sendfile(path.join(files, "a.txt")));
app.get("/file/3", (req, res) => res.sendfile("public/a.txt"));
app.get("/file/4", (req, res) => res.sendfile(".secret", { from: files, hidden: true }));

// The request
app.all("/param", (req, res) => res.json([req.param("a"), req.param("b-c", "none")]));
app.get("/host", (req, res) => {
  const { host } = req;
  res.json([host, req.host, req.params.hasOwnProperty("id")]);
});
app.post(["/body", "/form", "/small"], (req, res) => {
  const { a } = req.body;
  res.json([a, req.body.a, req.body["b"], Object.keys(req.body), { ...req.body }]);
});
app.get("/query", (req, res) => res.json(req.query));

// Paths
const router = new Router();
const base = "/docs";
router.get("/tree/*", (req, res) => res.json(req.params[0]));
router.get("/user/:id?", (req, res) => res.json([req.params.id]));
router.get(["/get/:file.:ext?", "/span/:from-:to?"], (req, res) => res.json(req.params));
router.get(`${base}/*/edit`, (req, res) => res.send("edit"));
router.get(/^\/re\/(\d+)$/, (req, res) => res.send(req.params[0]));
app.use("/api", router);
app.get("/fail", () => {
  throw new Error("no");
});
app.all("*", (req, res) => res.send(`nothing at ` + req.params["0"], 404));
app.use((error, req, res, next) => res.json({ error: error.message }, 500));

// Not Express's
const cache = { del() {}, send() {} };
app.set("cache", cache);
cache.del("a");
app.get("cache").del("a");
((res) => res.send(200))(cache);

exports.start = (port, ready) => app.listen(port, "127.0.0.1", () => ready());
