import { ProviderError } from "./ProviderError.ts";
import type { Provider } from "./provider.ts";

const latin = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š".split(" ");
const letters = new Map([..."абвгдђежзијклљмнњопрстћуфхцчџш"].map((letter, index) => [letter, latin[index]]));

/** For a service with one Serbian. Each Cyrillic letter has one Latin spelling, so `sr-Latn` follows from it. */
export function withLatinSerbian(provider: Provider): Provider {
  return {
    ...provider,
    language(culture, role) {
      if (culture.language !== "sr") return provider.language(culture, role);
      return role === "target" && culture.maximize().script === "Latn" ? "sr-Latn" : "sr";
    },
    async translate(request) {
      if (request.target === "sr-Latn") {
        const replies = await provider.translate({ ...request, target: "sr" });
        return replies.map((reply) => reply && toLatin(reply));
      }
      const replies = await provider.translate(request);
      if (request.target === "sr" && isLatinSerbian(replies.join("")) && !isLatinSerbian(request.texts.join(""))) {
        throw new ProviderError("language", "it writes Serbian in Latin letters, which is sr-Latn");
      }
      return replies;
    },
  };
}

function isLatinSerbian(text: string): boolean {
  return /[čćđšž]/i.test(text) && !/\p{Script=Cyrillic}/u.test(text);
}

function toLatin(text: string): string {
  return text.replace(/\p{Script=Cyrillic}+/gu, (word) => {
    const isCapitals = word.length > 1 && word === word.toUpperCase();
    return word.replace(/./gu, (letter) => {
      const spelling = letters.get(letter.toLowerCase());
      if (!spelling || letters.has(letter)) return spelling ?? letter;
      return isCapitals ? spelling.toUpperCase() : spelling.charAt(0).toUpperCase() + spelling.slice(1);
    });
  });
}
