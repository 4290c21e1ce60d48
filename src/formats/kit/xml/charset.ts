/** The encoding that the text's XML declaration names. */
export function declaredEncoding(text: string): string | undefined {
  return /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]+)["']/.exec(text)?.[1];
}

export function characterReference(character: string): string {
  return `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
}

const beyondAscii = /\P{ASCII}/gu;
// Comments and instructions are matched so that a `<![CDATA[` inside one opens nothing.
const parts = /<!--[\s\S]*?-->|<\?[\s\S]*?\?>|<!\[CDATA\[[\s\S]*?\]\]>|\P{ASCII}/gu;

/** Respells as references the characters that an encoding lacks. CDATA knows no references, so it is interrupted. */
export function referToMissing(xml: string, holds: (character: string) => boolean): string {
  const known = new Map<string, boolean>();
  return xml.replace(parts, (part) =>
    part.replace(beyondAscii, (character) => {
      if (!known.has(character)) known.set(character, holds(character));
      if (known.get(character)) return character;
      const reference = characterReference(character);
      return part.startsWith("<![CDATA[") ? `]]>${reference}<![CDATA[` : reference;
    }),
  );
}
