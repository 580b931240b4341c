import * as express from "express";
import type { Request, RequestHandler, Response as Reply } from "express";

export function show(request: Request, reply: Reply, status: number) {
  reply.send(request.body.name as string, status);
}

export const remove: RequestHandler = (q, s) => {
  s.send(204);
};

export class Server {
  private app: express.Application;

  constructor(private router: express.Router) {
    this.app = express();
    this.app.get("/*", (req, res) => res!.json(req.query, 200));
    this.router.delete("/:id?", remove);
  }

  start() {
    this.app.listen(3000, "127.0.0.1", function () {
      console.error("started");
    });
  }
}
