import type { Mock } from "vitest";
import { vi, beforeEach, beforeAll, afterEach, describe, it, expect, test } from "vitest";
const disk = { erase: () => "erased", Reader: class {} };
let load: Mock<(...args: [string]) => Promise<void>>;
let count: Mock<(...args: any[]) => number>;
let handler: () => never;
const makeHandler = () => JSON.parse;

beforeEach(() => {
  load = vi.fn().mockRejectedValue(new Error("offline"));
});
beforeEach(function () {
  count = vi.fn<(...args: []) => number>();
  count.mockImplementation(() => {
    throw new Error("called as a teardown");
  });
});
beforeAll(async () => {
  await (handler = Reflect.apply(makeHandler, null, []));
});
afterEach(() => vi.useRealTimers().restoreAllMocks());

describe("mock functions", () => {
  it("stubs without an implementation", () => {
    vi.spyOn(disk, "erase").mockImplementation(() => {});
    expect(disk.erase()).toBeUndefined();
  });

  it("resets to nothing", () => {
    const one = vi.fn(() => 1);
    one.mockReset().mockImplementation(() => {});
    expect(one()).toBeUndefined();
  });

  it("is constructed", () => {
    const make = vi.fn(function () {
      return { a: 1 };
    });
    vi.spyOn(disk, "Reader").mockImplementation(function () {
      return { b: 2 };
    });
    expect([new make(), new disk.Reader()]).toEqual([{ a: 1 }, { b: 2 }]);
    expect(vi.mocked(load)).not.toHaveBeenCalled();
  });
});

describe("timers", () => {
  it("advance by themselves", async () => {
    vi.useFakeTimers({ shouldAdvanceTime: true, loopLimit: 50, advanceTimeDelta: 5 });
    await new Promise((resolve) => setTimeout(resolve, 10));
    setInterval(() => {}, 1);
    expect(() => vi.runAllTimers()).toThrow("50 timers");
  });

  it("leave some alone", () => {
    const real = setInterval;
    vi.useFakeTimers({ toFake: ["Date", "hrtime", "performance", "setTimeout", "clearTimeout", "clearInterval", "setImmediate", "clearImmediate", "requestAnimationFrame", "cancelAnimationFrame", "requestIdleCallback", "cancelIdleCallback"], now: 5 });
    expect([setInterval === real, Date.now()]).toEqual([true, 5]);
  });

  it("are set in a chain", () => {
    vi.useFakeTimers().setSystemTime(9);
    expect(Date.now()).toBe(9);
  });
});

describe("tests and matchers", () => {
  it.each([1, 2])("print %o", (n) => expect(n).toBeGreaterThan(0));
  it.fails.each([1])("fail for %i", (n) => expect(n).toBe(0));
  test.skip.fails("is skipped", () => {});
  describe.skip("skipped", () => test.skip("too", () => {}));

  it("compares errors by their message", () => {
    const fail = () => {
      throw new TypeError("bad");
    };
    expect(fail).toThrow(expect.objectContaining({ message: "bad" }));
    expect(fail).toThrow();
  });

  it("knows its worker", () => expect(process.env.VITEST_POOL_ID).toMatch(/^\d+$/));
});
