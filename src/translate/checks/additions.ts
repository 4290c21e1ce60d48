import { type Reply, valueMark } from "./reply.ts";

const address = /(?:\b[a-z]{3,10}:\/\/|\bwww\.|\b(?:javascript|mailto):)[\w-][\w.-]*|[\w-]@[\w-]+\.[a-z]{2,}/gi;
const domain = /[a-z\d]\.(?:com|net|org|io|info|biz|xyz|top|ru|cn|ly|example)\b/;

/** The source's own addresses are placeholders, so any among the reply's words is new. */
export function newAddress({ source, text }: Reply): string | undefined {
  if (!/\w[.:@][\w/]/.test(text)) return undefined;
  const added = text
    .match(address)
    ?.find((each) => !source.toLowerCase().includes(each.toLowerCase().replace(/\.$/, "")));
  return added || (domain.test(text) && !domain.test(source.toLowerCase()))
    ? "has a web or e-mail address that the source does not"
    : undefined;
}

const hidden = /[\u202a-\u202e\u2066-\u2069\u206a-\u206f\ufff9-\ufffb\u{e0000}-\u{e007f}]/gu;
const rightToLeft = /[\u0590-\u08ff\ufb1d-\ufdcf\ufdf0-\ufefc]/;

/** Characters that show nothing, and reorder or hide the others. C0 and C1 controls are refused with the masks. */
export function hiddenCharacter({ source, text }: Reply): string | undefined {
  for (const character of text.match(hidden) ?? []) {
    // Right-to-left texts need embeddings and isolates around Latin words. None needs an override.
    const isNeeded = /[\u202a-\u202c\u2066-\u2069]/.test(character) && rightToLeft.test(text);
    if (isNeeded || source.includes(character)) continue;
    return `has the control character U+${character.codePointAt(0)?.toString(16).toUpperCase()}`;
  }
  return undefined;
}

/** `{count}{name} Abbiamo inviato file a`: the service took the masks out of the sentence, and put them at one end. */
export function displacedValues({ source, text }: Reply): string | undefined {
  if (source.indexOf(valueMark) === source.lastIndexOf(valueMark)) return undefined;
  const between = source.split(valueMark).slice(1, -1);
  if (!between.some((words) => /\p{L}{2}/u.test(words))) return undefined;
  const countIn = (each: string): number => each.split(valueMark).length - 1;
  const atStart = /^(?:\ufdd0 ?)+/.exec(text)?.[0] ?? "";
  const atEnd = /(?:[.!?。] ?)?(?: ?\ufdd0){2,9}(?=[.!?。]?$)/.exec(text)?.[0] ?? "";
  const glued = valueMark + valueMark;
  const run = [atStart, atEnd].find(
    (each) => countIn(each) === countIn(source) || (each.includes(glued) && !source.includes(glued)),
  );
  if (!run) return undefined;
  // Many languages put two values side by side, but within the sentence, and with a space unless they use none at all.
  const rest = text.slice(run.length);
  const usesNoSpaces = run === atStart && !run.includes(" ") && /^[\u0e00-\u0eff\u3040-\u9fff]/.test(rest);
  const isGlued = run.includes(glued) && !usesNoSpaces;
  const isOutside =
    run === atEnd ? /^[.!?。]/.test(run) : /^\p{Lu}/u.test(source) && /^\p{Lu}\p{Ll}+ \p{Ll}/u.test(rest);
  return isGlued || isOutside || (countIn(run) > 2 && !usesNoSpaces)
    ? "has its placeholders side by side, outside the sentence"
    : undefined;
}
