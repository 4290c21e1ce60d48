import { expect, test } from "vitest";
import { Descendants } from "../../../src/daemon/application/Descendants.ts";

const rows = (...each: number[][]) => each.map(([pid, parent, started]) => ({ pid, parent, started }));
const ofRoot = () => new Descendants(10, 90, 110);

test("children are found after the root has ended", () => {
  expect(ofRoot().update(rows([20, 10, 120], [30, 20, 130], [40, 1, 140]))).toEqual([20, 30]);
});

test("a grandchild is found after its parent has ended, where that was seen alive", () => {
  const descendants = ofRoot();
  expect(descendants.update(rows([10, 1, 100], [20, 10, 120]))).toEqual([10, 20]);
  expect(descendants.update(rows([30, 20, 130]))).toEqual([30]);
});

test("an older process whose dead parent had the root's id is a stranger", () => {
  expect(ofRoot().update(rows([10, 1, 100], [20, 10, 5]))).toEqual([10]);
});

test("a stranger that is given a member's id is left alone, with its children", () => {
  const descendants = ofRoot();
  descendants.update(rows([10, 1, 100], [20, 10, 120]));
  expect(descendants.update(rows([20, 1, 200], [30, 20, 150], [40, 20, 210]))).toEqual([30]);
  expect(ofRoot().update(rows([10, 1, 200], [20, 10, 210]))).toEqual([]);
});
