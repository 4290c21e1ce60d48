/** At most this long, and never cut inside a character. */
export function shorten(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/\p{Surrogate}$/u, "")}…` : text;
}
