import type { JSX } from "preact";
import { grouped } from "../../../wording/count.ts";
import type { CultureText, Field, ReviewRow } from "../../protocol.ts";
import { plainText } from "../drafts.ts";
import { isSelectorSyntax } from "../isolates.ts";
import { stateNames } from "../words.ts";

export function Runs({ text: { culture, direction, runs } }: { readonly text: CultureText }): JSX.Element {
  return (
    <p class="text" lang={culture} dir={direction}>
      {runs.map((run, index) =>
        index % 2 === 0 ? (
          run
        ) : (
          <mark key={index} dir={isSelectorSyntax(run) ? direction : "ltr"}>
            {run}
          </mark>
        ),
      )}
    </p>
  );
}

/** A plural's form, with a number that selects it. */
export function FormLabel({ field: { label, sample } }: { readonly field: Field }): JSX.Element {
  return (
    <span class="label">
      {label ?? "shared"}{" "}
      {sample !== undefined && (
        <b title={`Used for numbers such as ${sample}`}>{Number.isInteger(sample) ? grouped(sample) : sample}</b>
      )}
    </span>
  );
}

/** A row's source. Several forms of a target are often made from one form of the source, which is shown once. */
export function Source({ row }: { readonly row: ReviewRow }): JSX.Element {
  const isPlural = row.fields?.[0]?.state !== undefined;
  const texts = isPlural ? (row.fields ?? []).map(({ source }) => source) : [row.source];
  return (
    <>
      {[...new Map(texts.map((text) => [plainText(text), text]))].map(([key, text]) => (
        <Runs key={key} text={text} />
      ))}
    </>
  );
}

export function hasText({ fields, translation }: ReviewRow): boolean {
  return (fields?.map((field) => field.translation) ?? [translation]).some(({ runs }) => runs.some(Boolean));
}

export function Translation({ row }: { readonly row: ReviewRow }): JSX.Element {
  if (!hasText(row)) {
    return <p class="absent">{row.state === "inherited" ? "Comes from a parent culture" : "Not translated"}</p>;
  }
  if (!row.fields) return <Runs text={row.translation} />;
  const isMixed = row.fields.some(({ state }) => state !== undefined && state !== row.state);
  return (
    <div class="forms">
      {row.fields
        .filter(({ label, translation }) => label || plainText(translation).trim())
        .map((field) => (
          <div key={field.name} class="form">
            <FormLabel field={field} />
            {field.translation.runs.some(Boolean) ? <Runs text={field.translation} /> : <p class="absent">No text</p>}
            {isMixed && field.state && (
              <span
                class={`state ${field.state}`}
                role="img"
                aria-label={stateNames[field.state]}
                title={stateNames[field.state]}
              />
            )}
          </div>
        ))}
    </div>
  );
}
