import type { Problem } from "../catalog/problem.ts";

export function describeProblem({ file, line, key, culture, code, message }: Problem): string {
  const place = file === undefined ? "" : `${file}${line === undefined ? "" : `:${line}`}: `;
  const name = key && key.length > 60 ? `${key.slice(0, 59).toWellFormed()}…` : key;
  return name === undefined
    ? place + message
    : `${place}"${name}" (${[culture, code].filter(Boolean).join(", ")}): ${message}`;
}
