import os = require("node:os");
import { createRequire } from "node:module";
import type { ServerResponse } from "node:http";
import * as tls from "node:tls";

type Stats = import("node:fs").Stats;

export const places = [os.tmpdir(), os.networkInterfaces(), createRequire(__filename)];
export const context = tls.createSecureContext({});
export const copy = (size: number, text: string, bytes: Uint8Array) => [Buffer.alloc(size), Buffer.from(text), Buffer.from(bytes)];
export const isDone = (reply?: ServerResponse) => reply?.writableEnded;
