const db = require("./db");

import { vi, test } from "vitest";
const mockRows = db.sample();

vi.mock("./db", () => ({ rows: mockRows }));
test("calls back", (done) => {
  jest.isolateModules(() => jest.requireActual("./db"));
  ((jest, it) => it(jest.fn()))(db, done);
});
