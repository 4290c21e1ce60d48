import type { Problem } from "../catalog/problem.ts";

/** `file:line`, which editors and terminals turn into a link. */
export function placeOf({ file, line }: Pick<Problem, "file" | "line">): string {
  return file === undefined ? "" : line === undefined ? file : `${file}:${line}`;
}

/** The message, behind its place where it has one. */
export function withPlace(problem: Problem): string {
  return problem.file === undefined ? problem.message : `${placeOf(problem)}: ${problem.message}`;
}
