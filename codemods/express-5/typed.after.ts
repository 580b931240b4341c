import * as express from "express";
import type { Request, RequestHandler, Response as Reply } from "express";

export function show(request: Request, reply: Reply, status: number) {
  reply.status(status).send(request.body?.name as string);
}

export const remove: RequestHandler = (q, s) => {
  s.sendStatus(204);
};

export class Server {
  private app: express.Application;

  constructor(private router: express.Router) {
    this.app = express();
    this.app.set("query parser", "extended");
    this.app.get("/{*splat}", (req, res) => res!.status(200).json(req.query));
    this.router.delete("{/:id}", remove);
  }

  start() {
    this.app.listen(3000, "127.0.0.1", function (error) {
      if (error) throw error;
      console.error("started");
    });
  }
}
