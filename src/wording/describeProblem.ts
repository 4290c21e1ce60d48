import type { Problem } from "../catalog/problem.ts";
import { withPlace } from "./placeOf.ts";
import { shorten } from "./shorten.ts";

export function describeProblem(problem: Problem): string {
  const { key, culture, code, message } = problem;
  const subject = key === undefined ? "" : `"${shorten(key)}" (${[culture, code].filter(Boolean).join(", ")}): `;
  return withPlace({ ...problem, message: subject + message });
}
