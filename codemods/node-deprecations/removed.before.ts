import os = require("os");
import { createRequireFromPath } from "module";
import type { ServerResponse } from "http";
import * as crypto from "crypto";

type Stats = import("fs").Stats;

export const places = [os.tmpDir(), os.getNetworkInterfaces(), createRequireFromPath(__filename)];
export const context = crypto.createCredentials({});
export const copy = (size: number, text: string, bytes: Uint8Array) => [new Buffer(size), new Buffer(text), new Buffer(bytes)];
export const isDone = (reply?: ServerResponse) => reply?.finished;
