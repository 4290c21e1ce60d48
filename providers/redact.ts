import { shorten } from "../src/wording/shorten.ts";

/** A service's words as one short, printable line without the secrets, which some servers echo. */
export function redact(message: string, secrets: readonly string[]): string {
  // DeepL's keys are as secret without their `:fx`.
  const spellings = secrets.flatMap((secret) => [secret, encodeURIComponent(secret), secret.replace(/:\w\w$/, "")]);
  let line = message;
  for (const spelling of spellings.filter(Boolean)) {
    const literal = spelling.replace(/\W/g, "\\$&");
    // A stand-in key such as "k" must not blot out letters of other words.
    line = line.replace(new RegExp(spelling.length < 6 ? `\\b${literal}\\b` : literal, "gi"), "***");
  }
  return shorten(line.replace(/[\s\p{Cc}]+/gu, " ").trim(), 240);
}
