import { groupBy } from "./groupBy.ts";
import type { Job } from "./job.ts";

/** Jobs that go through the chain together, by their places in the call. */
export interface Slice {
  readonly places: readonly number[];
  /** Its part of the work that wants the providers' connections at the same time. */
  readonly share: number;
}

/** One culture each, since a request has one. They run side by side, so that one is masked while another travels. */
export function slicesByCulture(jobs: readonly Job[]): Slice[] {
  return [...groupBy(jobs.keys(), (place) => jobs[place]?.rules.targetCulture).values()]
    .flatMap((places) => evenly(places, 2000))
    .map((places) => ({ places, share: places.length / jobs.length }));
}

/** To run one after another, where a budget decides in the jobs' order which of them fit. */
export function slicesInOrder(jobs: readonly Job[]): Slice[] {
  return evenly([...jobs.keys()], 5000).map((places) => ({ places, share: 1 }));
}

function evenly(places: readonly number[], most: number): number[][] {
  const count = Math.ceil(places.length / most);
  const size = Math.ceil(places.length / count);
  return Array.from({ length: count }, (_, index) => places.slice(index * size, (index + 1) * size));
}
