const string = /"[^"\\]*(?:\\.[^"\\]*)*"/gs;
const innermostObject = new RegExp(`\\{(?:[^{}"\\\\]|${string.source})*\\}`, "gs");

/**
 * The translation for each id, where the reply has exactly one. Items are read singly, so that whatever surrounds
 * them does not matter: a fence, a preamble, or the end of a reply that was cut short.
 */
export function readReply(content: string, ids: readonly string[]): (string | undefined)[] {
  const found = new Map<unknown, string | undefined>();
  // Local models think aloud first, and their drafts are not answers.
  const answer = content.replace(/^\s*<(think|thinking|thought)>.*?(?:<\/\1>|$)/s, "");
  for (const [object] of answer.matchAll(innermostObject)) {
    const { id, translation } = parse(object);
    if (typeof translation !== "string") continue;
    const isContested = found.has(id) && found.get(id) !== translation;
    found.set(id, isContested || !translation.trim() ? undefined : translation);
  }
  return ids.map((id) => found.get(id));
}

function parse(object: string): { id?: unknown; translation?: unknown } {
  // Without a schema to hold them, models write line breaks into strings as they are.
  const escaped = object.replace(string, (text) =>
    text.replace(/[\n\r\t]/g, (mark) => JSON.stringify(mark).slice(1, -1)),
  );
  try {
    return JSON.parse(escaped);
  } catch {
    return {};
  }
}
