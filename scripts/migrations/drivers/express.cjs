const { once } = require("node:events");
const { resolve } = require("node:path");

const { start } = require(resolve("server.cjs"));

const PATHS = `/item /code/0 /code/202 /json/1 /json/2 /jsonp?callback=f /send/1 /send/2 /send/3 /send/3?ok=1
  /status /moved /back /next /next?next=/item /location /file/1 /file/2 /file/3 /file/4 /static/a.txt
  /static/.secret /param /param?a=1&b-c=2 /host /query?a[b]=1&c=2&c=3 /api/tree /api/tree/ /api/tree/a
  /api/tree/a/b%20c/ /api/user /api/user/ /api/user/7 /api/user/7/8 /api/get/a /api/get/a.b /api/span/1-
  /api/span/1-2 /api/docs/a/b/edit /api/docs/edit /api/re/12 /fail / /no/such/path`;
const post = (type, body) => ({ method: "POST", headers: { "content-type": type }, body });
const REQUESTS = [
  ...PATHS.split(/\s+/).map((path) => [path, {}]),
  ...["/back", "/next", "/location"].map((path) => [path, { headers: { referer: "/before" } }]),
  ...["/user/7", "/item"].map((path) => [path, { method: "DELETE" }]),
  ...["/body", "/param"].map((path) => [path, { method: "POST" }]),
  ...["/body", "/param?a=3"].map((path) => [path, post("application/json", '{"a":1,"b":2}')]),
  ...["/form", "/small"].map((path) => [path, post("application/x-www-form-urlencoded", "a[b]=1")]),
];

async function main() {
  let server;
  await new Promise((ready) => (server = start(0, ready)));
  const { port } = server.address();
  for (const [path, options] of REQUESTS) {
    const answer = await fetch(`http://127.0.0.1:${port}${path}`, {
      ...options,
      redirect: "manual",
    });
    const type = answer.headers.get("content-type")?.toLowerCase();
    const seen = [answer.status, type, answer.headers.get("location"), await answer.text()];
    console.log(options.method ?? "GET", path, JSON.stringify(seen));
  }
  start(port, () => process.emit("uncaughtException", { code: "ready" }));
  const [{ code }] = await once(process, "uncaughtException");
  console.log("a second server on the port:", code);
  server.close();
  server.closeAllConnections();
}

main();
