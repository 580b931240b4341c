import { load } from "./load";
import Chart from "./chart";

const mockGet = jest.fn();
jest.mock("./http", () => ({ ...jest.requireActual<object>("./http"), get: mockGet }));
jest.mock("./chart", () => () => null);
jest.setTimeout(10000);

describe("load", () => {
  let spy: jest.SpyInstance;
  beforeEach(() => mockGet.mockReset());
  afterEach(() => jest.restoreAllMocks());

  it("asks once", async () => {
    jest.useFakeTimers("modern");
    spy = jest.spyOn(console, "warn");
    await load(Chart);
    expect(mockGet as jest.Mock).toHaveBeenCalledTimes(1);
  });
  xit("retries", () => {});
});
