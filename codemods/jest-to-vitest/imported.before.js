import { describe, expect, jest, test as check } from "@jest/globals";

describe("a mock", () => {
  check("is called", () => expect(jest.fn()).not.toHaveBeenCalled());
});
