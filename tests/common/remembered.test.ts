import { expect, test } from "vitest";
import { remembered } from "@/lib/common/remembered";

test("inputs that differ only inside a Map do not share a result", () => {
  const areas = [];
  const nameOf = remembered(({ sites }) => sites.get("Town"), 2);
  expect(["First", "Second"].map((name) => nameOf({ areas, sites: new Map([["Town", name]]) }))).toEqual([
    "First",
    "Second",
  ]);
});
