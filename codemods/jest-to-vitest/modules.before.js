import Client from "./client";
import settings from "./settings";
import { size } from "./size";

const mockSend = jest.fn(() => "sent");
jest.mock("./client", () => jest.fn().mockImplementation(() => ({ send: () => mockSend() })));
jest.mock("./settings", () => ({ port: 1 })).mock("./size", () => {
  const actual = jest.requireActual("./size");
  return { ...actual, size: actual.size + 1 };
});

beforeEach(() => jest.resetModules());

test("mocks a class, a default and a part", () => {
  expect([new Client().send(), settings.port, size]).toEqual(["sent", 1, 8]);
});

test("mocks in a test", async () => {
  jest.mock("./other", () => ({ twice: () => 1 }));
  expect((await import("./other")).twice(4)).toBe(1);
});

test("sets a mock", async () => {
  jest.setMock("./other", { twice: () => 2 });
  expect((await import("./other")).twice(4)).toBe(2);
});

test("takes a mock away", async () => {
  jest.dontMock("./other");
  expect((await import("./other")).twice(4)).toBe(8);
});

test("loads the actual module, its mock, and a new mock", function () {
  expect(jest.requireActual("./size").size).toBe(7);
  expect(jest.requireMock("./size").size).toBe(8);
  expect(jest.createMockFromModule("./other").twice(4)).toBeUndefined();
});
