/** Serves the built playground to this machine. The page does all the work, so there are only files. */
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { demand, reasonOf, StramodError } from "./contract/index.ts";
import { installedPath } from "./files/installation.ts";
import { statOf } from "./files/paths.ts";

const HOST = "127.0.0.1";
/** The same from run to run if it is free, so that a bookmark keeps working. */
const USUAL_PORT = 7877;

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page has its policy in its head, but a worker takes one only from its own response. */
const WORKER_POLICY = "default-src 'none'; script-src 'unsafe-eval'";

/** All is read at the start, so that no part of a request ever becomes a path on the disk. */
function listenerFor(folder: string): RequestListener {
  const files = new Map(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
  return ({ method, url = "/" }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    const body = files.get(name);
    if (method !== "GET" && method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
    } else if (body === undefined) {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    } else {
      response.writeHead(200, {
        "Content-Type": `${CONTENT_TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
        "Content-Length": body.length,
        "Cache-Control": "no-cache",
        "X-Content-Type-Options": "nosniff",
        ...(name === "worker.js" && { "Content-Security-Policy": WORKER_POLICY }),
      });
      response.end(body);
    }
  };
}

/** Gives the error, if there is one. */
function listenOn(server: Server, port: number): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    server.once("error", resolve).listen(port, HOST, () => resolve(undefined));
  });
}

/** Gives the address, and serves until the process ends. Port 0 is any free one. @throws StramodError */
export async function servePlayground(port?: number): Promise<string> {
  const folder = installedPath("dist", "playground");
  demand(statOf(folder) !== undefined, `${folder} is missing; install or build stramod again`);
  const server = createServer(listenerFor(folder));
  let error = await listenOn(server, port ?? USUAL_PORT);
  if (error !== undefined && port === undefined) error = await listenOn(server, 0);
  if (error === undefined) return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  const why = error.code === "EADDRINUSE" ? "another program is using it" : reasonOf(error);
  throw new StramodError(
    "usage",
    `cannot serve on port ${port ?? 0} of ${HOST}: ${why}; choose another with --port, or leave that out for a free one`,
  );
}
