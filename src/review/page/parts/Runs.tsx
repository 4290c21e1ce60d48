import type { JSX } from "preact";
import type { CultureText } from "../../protocol.ts";

export function Runs({ text: { culture, direction, runs } }: { readonly text: CultureText }): JSX.Element {
  return (
    <p class="text" lang={culture} dir={direction}>
      {runs.map((run, index) =>
        index % 2 === 0 ? (
          run
        ) : (
          <mark key={index} dir="ltr">
            {run}
          </mark>
        ),
      )}
    </p>
  );
}
