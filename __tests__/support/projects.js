/** Runs rules on a project in a scratch folder, through the API. */
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { compile, compileFile } from "../../src/index.ts";

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "stramod-projects-")));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

/** An object is written as JSON, unless it is `{ link: target }`. */
export function folderWith(files) {
  const folder = join(fs.mkdtempSync(join(scratch, "p-")), "project");
  for (const [name, data] of Object.entries(files)) {
    const path = join(folder, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (typeof data.link === "string") fs.symlinkSync(data.link, path);
    else fs.writeFileSync(path, typeof data === "string" ? data : JSON.stringify(data));
  }
  return folder;
}

function textsIn(folder, prefix = "") {
  return fs.readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (entry.isDirectory()) return textsIn(folder, `${name}/`);
    return entry.isFile() ? [[name, fs.readFileSync(join(folder, name), "utf8")]] : [];
  });
}

const compiled = new Map();

/**
 * `rules` is the name of a codemod, or the text of rules. `changes` has the files that differ
 * afterwards, with `null` for one that is gone; `errors` and `reports` are lines as the command prints them.
 */
export async function applyTo(files, rules, { paths = ".", exhaustive, ...options } = {}) {
  const cwd = folderWith(files);
  const key = `${exhaustive} ${rules}`;
  const make = /^[a-z\d-]+$/.test(rules) ? compileFile : compile;
  if (!compiled.has(key)) compiled.set(key, make(rules, { exhaustive }));
  const before = new Map(textsIn(cwd));
  const results = await compiled.get(key).apply(paths, { cwd, ...options });
  const after = new Map(textsIn(cwd));
  const differing = [...before.keys(), ...after.keys()].filter(
    (name) => before.get(name) !== after.get(name),
  );
  const lines = (field) =>
    results.flatMap((result) =>
      result[field].map(
        ({ line, message }) => `${result.path}${line ? `:${line}` : ""}: ${message}`,
      ),
    );
  return {
    changes: Object.fromEntries(differing.map((name) => [name, after.get(name) ?? null])),
    errors: lines("errors"),
    reports: lines("reports"),
    results,
  };
}

/** The run wrote nothing, and gave this cause and no other. */
export function refusedWith(...patterns) {
  return { changes: {}, errors: patterns.map((pattern) => expect.stringMatching(pattern)) };
}

export function outcomeOf({ changes, errors }) {
  return { changes, errors };
}
