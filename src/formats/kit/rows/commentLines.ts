/** A note as lines of comment, each behind the mark. */
export function commentLines(mark: string, note: string | undefined): string[] {
  const lines = note?.match(/[^\p{Cc}\p{Surrogate}\u2028\u2029]+/gu) ?? [];
  return lines.map((line) => `${mark} ${line}`);
}
