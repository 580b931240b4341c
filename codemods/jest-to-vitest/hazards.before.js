const db = require("./db");
const mockRows = db.sample();

jest.mock("./db", () => ({ rows: mockRows }));
test("calls back", (done) => {
  jest.isolateModules(() => jest.requireActual("./db"));
  ((jest, it) => it(jest.fn()))(db, done);
});
