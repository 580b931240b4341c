import Client from "./client";
import settings from "./settings";
import { size } from "./size";
import { vi, beforeEach, test, expect } from "vitest";

const mockSend = vi.fn(() => "sent");
vi.mock("./client", () => ({
  default: vi.fn().mockImplementation(function () {
    return { send: () => mockSend() };
  }),
}));
vi.mock("./settings", () => ({ default: { port: 1 } }));
vi.mock("./size", async () => {
  const actual = await vi.importActual("./size");
  return { ...actual, size: actual.size + 1 };
});

beforeEach(() => vi.resetModules());

test("mocks a class, a default and a part", () => {
  expect([new Client().send(), settings.port, size]).toEqual(["sent", 1, 8]);
});

test("mocks in a test", async () => {
  vi.doMock("./other", () => ({ twice: () => 1 }));
  expect((await import("./other")).twice(4)).toBe(1);
});

test("sets a mock", async () => {
  vi.doMock("./other", () => ({ twice: () => 2 }));
  expect((await import("./other")).twice(4)).toBe(2);
});

test("takes a mock away", async () => {
  vi.doUnmock("./other");
  expect((await import("./other")).twice(4)).toBe(8);
});

test("loads the actual module, its mock, and a new mock", async function () {
  expect((await vi.importActual("./size")).size).toBe(7);
  expect((await import("./size")).size).toBe(8);
  expect(vi.mockObject(await vi.importActual("./other")).twice(4)).toBeUndefined();
});
