import { drawing } from "../faults/seeded.ts";
import { mutate, within } from "./inputs.ts";
import type { Subject } from "./subjects.ts";

/** Runs seeded mutations of a subject's samples. Returns the shortest input for each way in which it crashed or hung. */
export function fuzz({ samples, run }: Subject, seed: number, count: number): Map<string, string> {
  const draw = drawing(seed);
  const faults = new Map<string, string>();
  for (let index = 0; index < count; index++) {
    const input = mutate(samples[index % samples.length], draw);
    try {
      within(20_000, () => run(input));
    } catch (error) {
      const fault = String(error).slice(0, 200);
      if (input.length < (faults.get(fault)?.length ?? Number.POSITIVE_INFINITY)) faults.set(fault, input);
    }
  }
  return faults;
}
