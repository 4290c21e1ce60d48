import { grouped } from "../wording/count.ts";

export const textLimit = 500_000;

/** Why a text is not read, if it is too long. */
export function whyTooLong(text: string): string | undefined {
  return text.length > textLimit ? `it is over the limit of ${grouped(textLimit)} characters for one text` : undefined;
}
