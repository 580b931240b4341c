import { readFileSync } from "node:fs";
import { hostname, EOL } from "node:os";

const mockHostname = jest.fn();
jest.mock("node:os", () => ({ ...jest.requireActual("node:os"), hostname: mockHostname }));
jest.mock("node:fs");
jest.setTimeout(10000);

describe("a suite that can be run", () => {
  beforeEach(() => mockHostname.mockReturnValue("fake"));
  afterEach(() => {
    jest.clearAllMocks();
    jest.useRealTimers();
  });

  it("mocks a part of a module", () => expect([hostname(), typeof EOL]).toEqual(["fake", "string"]));
  it("starts clean", () => expect(mockHostname).toHaveBeenCalledTimes(0));

  it("mocks a whole module", () => {
    (readFileSync as jest.Mock).mockReturnValue("text");
    expect(readFileSync("missing")).toBe("text");
  });

  it("fakes timers", () => {
    const done = jest.fn();
    jest.useFakeTimers("modern");
    setTimeout(done, 1000);
    jest.advanceTimersByTime(1000);
    expect(done).toHaveBeenCalled();
  });

  it("spies", () => {
    const spy = jest.spyOn(Math, "random").mockReturnValue(2);
    expect(Math.random()).toBe(2);
    spy.mockRestore();
  });

  test.each([[1, 2]])("has a table", (a, b) => expect(a + 1).toBe(b));
  test.failing("is known to fail", () => expect(1).toBe(2));
  xit("is skipped", () => expect(1).toBe(2));
});
