import { load } from "./load";
import Chart from "./chart";
import { vi, type MockInstance, type Mock, describe, beforeEach, afterEach, it, expect } from "vitest";

const mockGet = vi.hoisted(() => vi.fn());
vi.mock("./http", async () => ({ ...await vi.importActual<object>("./http"), get: mockGet }));
vi.mock("./chart", () => ({ default: () => null }));
vi.setConfig({ testTimeout: 10000, hookTimeout: 10000 });

describe("load", () => {
  let spy: MockInstance;
  beforeEach(() => {
    mockGet.mockReset();
  });
  afterEach(() => vi.restoreAllMocks());

  it("asks once", async () => {
    vi.useFakeTimers();
    spy = vi.spyOn(console, "warn");
    await load(Chart);
    expect(mockGet as Mock).toHaveBeenCalledTimes(1);
  });
  it.skip("retries", () => {});
});
