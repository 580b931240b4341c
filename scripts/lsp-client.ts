/** An editor for the built `stramod lsp`, as tests and benchmarks need one. */
import { type ChildProcess, spawn } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const BIN = fileURLToPath(new URL("../bin/stramod.js", import.meta.url));

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- whatever the server sends
type Json = any;

/** It frames messages itself, so that the server is not only tried against its own library. */
export class LspClient {
  readonly child: ChildProcess;
  /** The notifications and requests that have come. */
  readonly received: Json[] = [];
  readonly texts = new Map<string, string>();
  private readonly versions = new Map<string, number>();
  private readonly waiting = new Set<(message: Json) => void>();
  private pending = Buffer.alloc(0);
  private lastId = 0;

  constructor(private readonly root: string) {
    this.child = spawn(process.execPath, [BIN, "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.child.stdout!.on("data", (chunk) => this.read(chunk));
  }

  uri(name: string): string {
    return name.startsWith("untitled:") ? name : pathToFileURL(resolve(this.root, name)).href;
  }

  async initialize(): Promise<Json> {
    const result = await this.request("initialize", {
      processId: process.pid,
      rootUri: this.uri("."),
      capabilities: {},
    });
    this.notify("initialized", {});
    return result;
  }

  notify(method: string, params?: object): void {
    this.send({ method, params });
  }

  async request(method: string, params?: object): Promise<Json> {
    const id = ++this.lastId;
    this.send({ id, method, params });
    const { result, error } = await this.next((message) => message.id === id && !message.method);
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }

  /** A request about a document. */
  ask(method: string, name: string, more: object = {}): Promise<Json> {
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...more,
    });
  }

  /** Opens or changes a document, and gives the diagnostics of that version. */
  edit(name: string, text: string): Promise<Json[]> {
    const version = (this.versions.get(name) ?? 0) + 1;
    const textDocument = { uri: this.uri(name), version };
    if (this.texts.has(name))
      this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else
      this.notify("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "stramod", text },
      });
    this.versions.set(name, version);
    this.texts.set(name, text);
    return this.diagnostics(name, version);
  }

  close(name: string): void {
    this.texts.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** The next that are published. */
  async diagnostics(name: string, version?: number): Promise<Json[]> {
    const { params } = await this.next(
      ({ method, params }) =>
        method === "textDocument/publishDiagnostics" &&
        params.uri === this.uri(name) &&
        (version ?? params.version) === params.version,
    );
    return params.diagnostics;
  }

  /** Gives the exit code. */
  async end(): Promise<number | null> {
    await this.request("shutdown");
    this.notify("exit");
    return new Promise((ended) => this.child.on("exit", ended));
  }

  private next(accepts: (message: Json) => boolean): Promise<Json> {
    return new Promise((found) => {
      const waiter = (message: Json): void => {
        if (accepts(message) && this.waiting.delete(waiter)) found(message);
      };
      this.waiting.add(waiter);
    });
  }

  private send(message: object): void {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.child.stdin!.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  private read(chunk: Buffer): void {
    this.pending = Buffer.concat([this.pending, chunk]);
    for (
      let header;
      (header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.pending.toString("latin1", 0, 40)));
    ) {
      const end = header[0].length + Number(header[1]);
      if (this.pending.length < end) return;
      const message = JSON.parse(this.pending.toString("utf8", header[0].length, end));
      this.pending = this.pending.subarray(end);
      if (message.method) this.received.push(message);
      for (const waiter of [...this.waiting]) waiter(message);
    }
  }
}

/** Where an offset lies, as the protocol counts. */
export function positionIn(text: string, offset: number): { line: number; character: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}
