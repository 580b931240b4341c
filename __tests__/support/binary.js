/** Runs the built `stramod` in scratch folders. */
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BIN = join(ROOT, "bin/stramod.js");
/** The command for use in a shell. */
export const STRAMOD = `'${process.execPath}' '${BIN}'`;

export const POW = "Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|\n";
export const BEFORE = "f(Math.pow(a, 2));\n";
export const AFTER = "f(a ** 2);\n";

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "stramod-test-")));
fs.chmodSync(scratch, 0o755);
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

/** A folder that holds `pow.str` and the given files. */
export class Project {
  root = fs.mkdtempSync(join(scratch, "p-"));

  constructor(files = {}) {
    for (const [name, data] of Object.entries({ "pow.str": POW, ...files })) this.write(name, data);
  }

  path(name) {
    return join(this.root, name);
  }

  write(name, data) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), data);
  }

  read(name, encoding = "utf8") {
    return fs.readFileSync(this.path(name), encoding);
  }

  /** `args` are an array, or a string that is split at spaces. */
  run(args, { input = "", ...options } = {}) {
    const running = this.start(args, options);
    running.child.stdin.end(input);
    return running.ended;
  }

  start(args, options) {
    const words = typeof args === "string" ? args.split(" ") : args;
    return this.spawn(process.execPath, [BIN, ...words], options);
  }

  shell(command, options) {
    const running = this.spawn("bash", ["-o", "pipefail", "-c", command], options);
    running.child.stdin.end();
    return running.ended;
  }

  /** In a pseudo-terminal, where both streams come out as `stdout`. */
  inTerminal(args, options) {
    return this.spawn("script", ["-qec", `exec ${STRAMOD} ${args}`, "/dev/null"], options);
  }

  spawn(command, args, { env, ...options } = {}) {
    const child = spawn(command, args, {
      cwd: this.root,
      env: {
        PATH: process.env.PATH,
        HOME: this.root,
        TERM: "xterm",
        SHELL: "/bin/sh",
        // In a new home folder npm looks for updates, and may tell of one on stderr.
        npm_config_update_notifier: "false",
        ...env,
      },
      timeout: 50_000,
      killSignal: "SIGKILL",
      ...options,
    });
    return new Running(child);
  }
}

class Running {
  #chunks = { stdout: [], stderr: [] };
  #seen = 0;

  constructor(child) {
    this.child = child;
    // The process may have ended without reading its input.
    child.stdin.on("error", () => {});
    for (const [name, chunks] of Object.entries(this.#chunks)) {
      child[name].on("data", (chunk) => chunks.push(chunk));
    }
    this.ended = new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (code, signal) => {
        const bytes = Buffer.concat(this.#chunks.stdout);
        const stderr = Buffer.concat(this.#chunks.stderr).toString();
        resolve({ code: code ?? signal, bytes, stdout: bytes.toString(), stderr });
      });
    });
  }

  /** Waits until stdout shows `text` after what was last waited for. */
  async waitFor(text) {
    for (;;) {
      const shown = Buffer.concat(this.#chunks.stdout).toString();
      const found = shown.indexOf(text, this.#seen);
      if (found >= 0) return void (this.#seen = found + text.length);
      if (this.child.stdout.closed) throw new Error(`Never showed ${text}:\n${shown}`);
      await new Promise((resume) => setTimeout(resume, 5));
    }
  }

  async answer(prompt, keys) {
    await this.waitFor(prompt);
    this.child.stdin.write(keys);
  }
}

export function jsonLines(text) {
  return text.split("\n").filter(Boolean).map(JSON.parse);
}

/** `count` files named `src/0000.js` and on. */
export function manyFiles(count, text = BEFORE) {
  const names = Array.from({ length: count }, (_, at) => `src/${String(at).padStart(4, "0")}.js`);
  return Object.fromEntries(names.map((name) => [name, text]));
}
