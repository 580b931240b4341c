import express from "express";
import send from "send";

const app = express();
app.set("query parser", "simple");
const ANY = "/any/*";

app.param((name, option) => () => {});
app.use(express.static("public"), express.urlencoded(options));
app.use(express.static("public", { hidden: false }));
express.static.mime.define({});
app.get("/:id(\\d+)", show);
app.get("/ab?cd", show);
app.get("/*/*", (req, res) => res.send(req.params[1]));
app.get(ANY, show);
app.get("/a", (req, res) => {
  req.query = clean(req.query);
  req.query.page = 1;
  req.param(nameOf(req));
  res.vary();
  res.clearCookie("id", { maxAge: 1 });
  res.send(one, other);
  res.send(error.status);
  res.status(20);
  res.redirect(one, other);
  res.sendfile(file);
  res.sendFile(`${home}/.config/a.json`);
  send(req, "a").root("public");
});
app.listen(80, "127.0.0.1", done);

export function controller(req, res) {
  res.json({}, 201);
}

export const mount = (app) => app.del("/*", controller);

// These need nothing.
app.get(["/{*all}", "/files/*rest", "/:file{.:ext}", "/a\\(b\\)"], (req, res) => {
  if (req.body && req.body.a) res.status(200).send(req.body.a);
  res.redirect(301, "/a");
  res.redirect(status, url);
  res.send(result);
});
app.listen(80, "127.0.0.1", (error) => fail(error));
export const next = (req, res) => res.status(200).json({});
