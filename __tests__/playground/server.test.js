/** `stramod playground`, without a browser. */
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { startPlayground } from "../../scripts/playground/browser.ts";
import { Project, ROOT } from "../support/binary.js";

const FOLDER = join(ROOT, "dist/playground");
let playground;

beforeAll(async () => void (playground = await startPlayground()));
afterAll(() => playground.stop());

/** Unlike `fetch`, it sends the path as it is written. */
function ask(path, method = "GET") {
  return new Promise((resolve, reject) => {
    const onResponse = async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, type: response.headers["content-type"], body });
    };
    request(playground.address, { path, method, agent: false }, onResponse)
      .on("error", reject)
      .end();
  });
}

test("it serves each file of the folder on 127.0.0.1", async () => {
  expect(playground.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const name of readdirSync(FOLDER))
    expect((await ask(`/${name}`)).body === readFileSync(join(FOLDER, name), "utf8")).toBe(true);
  expect(await ask("/?from=readme")).toMatchObject({
    status: 200,
    type: "text/html; charset=utf-8",
  });
  expect(await ask("/page.js", "HEAD")).toMatchObject({ status: 200, body: "" });
});

test("it serves nothing else, and takes nothing", async () => {
  for (const path of ["/main.cjs", "/../main.cjs", "/..%2f..%2fpackage.json", "//", "/%"])
    expect([path, (await ask(path)).status]).toEqual([path, 404]);
  expect((await ask("/", "POST")).status).toBe(405);
});

test("a port that is taken, or is none, is a usage error", async () => {
  const { port } = new URL(playground.address);
  const project = new Project();
  expect(await project.run(`playground --port ${port}`)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: `error: cannot serve on port ${port} of 127.0.0.1: another program is using it; choose another with --port, or leave that out for a free one\n`,
  });
  expect(await project.run("playground --port 70000")).toMatchObject({
    code: 2,
    stderr: 'error: --port takes a number from 0 to 65535, not "70000"\n',
  });
});
