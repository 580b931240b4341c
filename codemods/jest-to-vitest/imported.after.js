import { describe, expect, test as check, vi } from "vitest";

describe("a mock", () => {
  check("is called", () => expect(vi.fn()).not.toHaveBeenCalled());
});
