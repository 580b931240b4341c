const disk = { erase: () => "erased", Reader: class {} };
let load: jest.Mock<Promise<void>, [string]>;
let count: jest.Mock<number>;
let handler: () => never;
const makeHandler = () => JSON.parse;

beforeEach(() => (load = jest.fn().mockRejectedValue(new Error("offline"))));
beforeEach(function () {
  count = jest.fn<number, []>();
  return count.mockImplementation(() => {
    throw new Error("called as a teardown");
  });
});
beforeAll(() => (handler = Reflect.apply(makeHandler, null, [])));
afterEach(() => jest.useRealTimers().restoreAllMocks());

describe("mock functions", () => {
  it("stubs without an implementation", () => {
    jest.spyOn(disk, "erase").mockImplementation();
    expect(disk.erase()).toBeUndefined();
  });

  it("resets to nothing", () => {
    const one = jest.fn(() => 1);
    one.mockReset();
    expect(one()).toBeUndefined();
  });

  it("is constructed", () => {
    const make = jest.fn(() => ({ a: 1 }));
    jest.spyOn(disk, "Reader").mockImplementation(() => ({ b: 2 }));
    expect([new make(), new disk.Reader()]).toEqual([{ a: 1 }, { b: 2 }]);
    expect(jest.mocked(load, { shallow: true })).not.toHaveBeenCalled();
  });
});

describe("timers", () => {
  it("advance by themselves", async () => {
    jest.useFakeTimers({ advanceTimers: 5, timerLimit: 50, legacyFakeTimers: false });
    await new Promise((resolve) => setTimeout(resolve, 10));
    setInterval(() => {}, 1);
    expect(() => jest.runAllTimers()).toThrow("50 timers");
  });

  it("leave some alone", () => {
    const real = setInterval;
    jest.useFakeTimers({ doNotFake: ["setInterval", "nextTick"], now: 5 });
    expect([setInterval === real, jest.now()]).toEqual([true, 5]);
  });

  it("are set in a chain", () => {
    jest.useFakeTimers({ doNotFake: ["nextTick"] }).setSystemTime(9);
    expect(Date.now()).toBe(9);
  });
});

describe("tests and matchers", () => {
  it.each([1, 2])("print %p", (n) => expect(n).toBeGreaterThan(0));
  it.failing.each([1])("fail for %i", (n) => expect(n).toBe(0));
  test.skip.failing("is skipped", () => {});
  xdescribe("skipped", () => xtest("too", () => {}));

  it("compares errors by their message", () => {
    const fail = () => {
      throw new TypeError("bad");
    };
    expect(fail).toThrow(new Error("bad"));
    expect(fail).toThrow("");
  });

  it("knows its worker", () => expect(process.env.JEST_WORKER_ID).toMatch(/^\d+$/));
});
