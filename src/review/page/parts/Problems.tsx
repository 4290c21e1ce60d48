import type { JSX } from "preact";
import type { Problem } from "../../../catalog/problem.ts";
import { count } from "../../../wording/count.ts";
import { placeOf } from "../../../wording/placeOf.ts";

export function Problems({ problems }: { readonly problems: readonly Problem[] }): JSX.Element | null {
  if (problems.length === 0) return null;
  // A service that is down fails every text with the same words.
  const places = new Map<string, Set<string>>();
  for (const { message, file, line } of problems) {
    const own = places.get(message) ?? new Set();
    places.set(message, own);
    if (file) own.add(placeOf({ file, line }));
  }
  const hasError = problems.some(({ severity }) => severity === "error");
  return (
    <details class={hasError ? "panel problems bad" : "panel problems"} open={hasError}>
      <summary>{count(places.size, hasError ? "problem" : "warning")}</summary>
      <ul>
        {[...places].map(([message, [first, ...others]]) => (
          <li key={message}>
            {first && <code>{first}</code>}
            {others.length > 0 && ` and ${count(others.length, "other place")}`}
            {first && ": "}
            {message}
          </li>
        ))}
      </ul>
    </details>
  );
}
