import { expect, test } from "vitest";
import { SightingQueue } from "../../src/daemon/SightingQueue.ts";

test("the plural forms of a key become ready together, however they came", () => {
  const queue = new SightingQueue();
  for (const key of ["cart.seat_one", "apple_one", "cart.seat_other"]) queue.add({ key, catalog: "shop" });
  const [one, apple, other] = queue.waiting().map(({ readyAt }) => readyAt);
  expect(one).toBe(other);
  expect(apple).toBeLessThan(other);
});
