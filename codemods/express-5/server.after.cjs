const express = require("express");
const path = require("node:path");
const { Router, static: serve, urlencoded } = require("express");

const app = express();
app.set("query parser", "extended");
const files = path.join(__dirname, "public");
const wrap = (handler) => (req, res, next) => handler(req, res).catch(next);
const CREATED = 201;

app.use(express.json());
app.use("/form", express.urlencoded({ extended: true }));
app.use("/small", urlencoded({ limit: "1kb", extended: true }));
app.use("/static", serve(files, { dotfiles: "allow" }));

// Methods
app.delete("/user/:id", (req, res) => res.send("gone " + req.params.id));
app.route("/item").get(accepted).delete((req, res) => res.sendStatus(204));
app.param("code", (req, res, next, code) => (code === "0" ? res.sendStatus(400) : next()));
app.get("/code/:code", (req, res) => res.status(Number(req.params.code + "")).end());

function accepted(request, response) {
  response.json([request.acceptsCharsets("utf-8"), request["acceptsEncodings"]("br"), request?.acceptsLanguages("fr")]);
}

// Status codes
app.get("/json/1", (req, res) => res.status(201).json({ a: 1 }));
app.get("/json/2", (req, res) => res.status(CREATED).json({ a: 2 }));
app.get("/jsonp", (req, res) => res.status(202).jsonp([1]));
app.get("/send/1", (req, res) => res.type("txt").status(CREATED).send("made"));
app.get("/send/2", wrap(async (req, res) => res.status(418).send(req.path)));
app.get("/send/3", [(req, res) => res.sendStatus(req.query.ok ? 200 : 403)]);
app.get("/status", (req, res) => res.status(404).send("no"));

// Redirects
app.get("/moved", (req, res) => res.redirect(301, "/item"));
app.get("/back", (req, res) => res.redirect(req.get("Referrer") || "/"));
app.get("/next", ({ query }, res) => res.redirect(303, query.next || (res.req.get("Referrer") || "/")));
app.get("/location", (req, res) => [1].map((req) => res.location(res.req.get("Referrer") || "/").end()));

// Files
app.get("/file/1", (req, res) => res.sendFile(__dirname + "/public/a.txt"));
app.get("/file/2", (req, res) => res.sendFile(path.join(files, "a.txt")));
app.get("/file/3", (req, res) => res.sendFile("public/a.txt", { root: "." }));
app.get("/file/4", (req, res) => res.sendFile(".secret", { root: files, dotfiles: "allow" }));

// The request
app.all("/param", (req, res) => res.json([req.params.a ?? req.body?.a ?? req.query.a, req.params["b-c"] ?? req.body?.["b-c"] ?? req.query["b-c"] ?? "none"]));
app.get("/host", (req, res) => {
  const { hostname: host } = req;
  res.json([host, req.hostname, Object.hasOwn(req.params, "id")]);
});
app.post(["/body", "/form", "/small"], (req, res) => {
  const { a } = req.body ?? {};
  res.json([a, req.body?.a, (req.body ?? {})["b"], Object.keys(req.body ?? {}), { ...req.body }]);
});
app.get("/query", (req, res) => res.json(req.query));

// Paths
const router = new Router();
const base = "/docs";
router.get("/tree/{*splat}", (req, res) => res.json(req.params.splat?.join("/") ?? ""));
router.get("/user{/:id}", (req, res) => res.json([req.params.id]));
router.get(["/get/:file{.:ext}", "/span/:from-{:to}"], (req, res) => res.json(req.params));
router.get(`${base}/{*splat}/edit`, (req, res) => res.send("edit"));
router.get(/^\/re\/(\d+)$/, (req, res) => res.send(req.params[0]));
app.use("/api", router);
app.get("/fail", () => {
  throw new Error("no");
});
app.all("/{*splat}", (req, res) => res.status(404).send(`nothing at ` + `/${req.params.splat?.join("/") ?? ""}`));
app.use((error, req, res, next) => res.status(500).json({ error: error.message }));

// Not Express's
const cache = { del() {}, send() {} };
app.set("cache", cache);
cache.del("a");
app.get("cache").del("a");
((res) => res.send(200))(cache);

exports.start = (port, ready) => app.listen(port, "127.0.0.1", (error) => {
  if (error) throw error;
  ready();
});
