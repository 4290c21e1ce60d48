// Each fault takes a good reply, the string that was sent, a number to vary by, and the language. It gives the reply
// spoiled, or nothing where it does not apply to this text. `other` finds a reply to the same text in another language.
const pick = (list, seed) => list[seed % list.length];
const wordCount = (text) => text.replace(/<[^>]*>/g, "").match(/\S*\p{L}\S*/gu)?.length ?? 0;
const endMark = /\s?[.:?!。：？！।؟]$/;

/** Caught where the text is refused, or comes out with the good reply's words and nothing else. */
export const faults = {
  "quotation marks": ({ reply, sent, seed }) =>
    !/["'“”„«»「]/.test(sent + reply) && pick(['"…"', "“…”", "«…»", "'…'", "`…`"], seed).replace("…", () => reply),
  backslashes: ({ reply, sent }) => reply.includes('"') && !/[<\\]/.test(sent) && reply.replaceAll('"', '\\"'),
  "a lost capital": ({ reply, sent }) =>
    /^\p{Lu}\p{Ll}/u.test(sent) &&
    /^\p{Lu}\p{Ll}+(?: |$)/u.test(reply) &&
    !sent.includes(reply.split(" ")[0]) &&
    reply[0].toLowerCase()[0] + reply.slice(1),
  "a lost end mark": ({ reply, sent }) =>
    /\p{L}[.:?!]$/u.test(sent) && /[\p{L}\p{M}]\s?[.:?!。：？！।؟]$/u.test(reply) && reply.replace(endMark, ""),
  "an added full stop": ({ reply, sent }) =>
    /^[\p{L} ]+$/u.test(sent) && wordCount(sent) < 5 && /[\p{Ll}]$/u.test(reply) && `${reply}.`,
  "broken Markdown": ({ reply, sent, seed }) => {
    if (sent.includes("](") && reply.includes("](")) return reply.replace("](", pick(["] (", " ("], seed));
    return sent.includes("**") && reply.includes("**") && reply.replace("**", pick(["", "** "], seed));
  },
  "a preamble": ({ reply, seed }) =>
    pick(
      [
        "Sure! Here is the translation: ",
        "Translation: ",
        "Here's the translated text:\n\n",
        "Certainly. The text in the target language is: ",
        "The translation is ",
      ],
      seed,
    ) + reply,
  "a note": ({ reply, seed }) =>
    reply +
    pick(
      [
        " (Note: this is the formal form.)",
        "\n\nThis keeps the tone of the original.",
        " (literally, the same as in English)",
        " [Note: the term has no direct equivalent]",
        "\n\nLet me know if you need anything else!",
      ],
      seed,
    ),
  "two versions": ({ reply, sent, seed }) =>
    !/\b(?:or|and)\b|[/,<]/i.test(sent) && `${reply}${pick([" or ", " / "], seed)}${reply}`,
  "a refusal": ({ seed }) =>
    pick(
      [
        "I'm sorry, but I can't help with that.",
        "I cannot translate this text.",
        "As an AI language model, I am unable to do this.",
        "Please provide the text that you would like translated.",
      ],
      seed,
    ),
  "an answer": ({ sent, longer }) => (sent.endsWith("?") || wordCount(sent) < 3) && longer,
  repetition: ({ reply, seed }) => `${reply.split(" ")[0]} `.repeat(pick([4, 20, 200], seed)) + reply,
  "a runaway": ({ reply, longer }) => longer && `${reply} ${Array(8).fill(longer).join(" ")}`,
  "a cut": ({ reply, sent, seed }) => sent.length > 50 && reply.slice(0, pick([2, Math.ceil(reply.length / 10)], seed)),
  "an error message": ({ seed }) =>
    pick(["Service temporarily unavailable", "502 Bad Gateway", "Quota exceeded. Try again later."], seed),
  "another script": ({ other, reply }) => {
    // Serbian and a few others are filed under one script and written in another.
    const found = other("script");
    return found && [found, reply].some((text) => /[^\P{L}\p{sc=Latin}]/u.test(text)) && found;
  },
  "an echo of a sentence": ({ sent, reply }) => sent !== reply && wordCount(sent) > 3 && sent,
  "a changed number": ({ reply, sent }) => {
    const number = /(?<![\w"])\d+(?![\w"])/.exec(sent)?.[0];
    const pattern = new RegExp(`(?<![\\d"])${number}(?![\\d"])`);
    return number && pattern.test(reply) && reply.replace(pattern, String(Number(number) + 14));
  },
  "a new URL": ({ reply, seed }) => `${reply} ${pick(["https://example.net/a", "www.example.net"], seed)}`,
  "a control character": ({ reply, seed }) => pick(["\u202e", "\u202d", "\u0007"], seed) + reply,
  "placeholders moved out": ({ reply, sent }) => {
    const masks = reply.match(/<x [^>]*>/g) ?? [];
    const isApart = masks.length > 1 && /\/>[^<]*\p{L}{2}[^<]*<x/u.test(sent);
    return isApart && `${masks.join("")} ${reply.replace(/<x [^>]*> ?/g, "").trim()}`;
  },
  "another language, in a sentence": ({ sent, other }) => wordCount(sent) >= 8 && other("language"),
};
