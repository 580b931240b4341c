import { readFileSync } from "node:fs";
import { hostname, EOL } from "node:os";
import { vi, type Mock, describe, beforeEach, afterEach, it, expect, test } from "vitest";

const mockHostname = vi.hoisted(() => vi.fn());
vi.mock("node:os", async () => ({ ...await vi.importActual("node:os"), hostname: mockHostname }));
vi.mock("node:fs");
vi.setConfig({ testTimeout: 10000, hookTimeout: 10000 });

describe("a suite that can be run", () => {
  beforeEach(() => {
    mockHostname.mockReturnValue("fake");
  });
  afterEach(() => {
    vi.clearAllMocks();
    vi.useRealTimers();
  });

  it("mocks a part of a module", () => expect([hostname(), typeof EOL]).toEqual(["fake", "string"]));
  it("starts clean", () => expect(mockHostname).toHaveBeenCalledTimes(0));

  it("mocks a whole module", () => {
    (readFileSync as Mock).mockReturnValue("text");
    expect(readFileSync("missing")).toBe("text");
  });

  it("fakes timers", () => {
    const done = vi.fn();
    vi.useFakeTimers();
    setTimeout(done, 1000);
    vi.advanceTimersByTime(1000);
    expect(done).toHaveBeenCalled();
  });

  it("spies", () => {
    const spy = vi.spyOn(Math, "random").mockReturnValue(2);
    expect(Math.random()).toBe(2);
    spy.mockRestore();
  });

  test.each([[1, 2]])("has a table", (a, b) => expect(a + 1).toBe(b));
  test.fails("is known to fail", () => expect(1).toBe(2));
  it.skip("is skipped", () => expect(1).toBe(2));
});
