// Without spaces.
const codeWords: readonly RegExp[] = [
  /^(?:[a-z][a-z\d+.-]{1,20}:\/\/|mailto:|tel:[+\d]|urn:|data:\w+\/)/i,
  // `/month` and `/user/month` are prices.
  /^(?!(?:\/(?:user|seat|member|month|mo|year|yr|week|day|hour))+$)(?:(?:\.{1,2}|~)\/[\w.-]|\/[\w.:{}-]+[/.?#][\w:{]|\/[a-z]+-[a-z]|\/\/?[\w*:/-]*[[@]\w*[@=\]]?)/i,
  /^(?:[a-z]:\\|\\\\\w|%\w+%\\|\$\.\w)/i,
  /^[\w./\\-]{1,200}\.(?:png|jpe?g|gif|svg|webp|ico|pdf|txt|csv|json|xml|ya?ml|html?|md|zip|exe|dll|js|css|config)$/,
  /^(?:application|image|text|audio|video|font|multipart)\/(?:[\w.]+[+-][\w.+-]+|json|xml|pdf|png|jpeg|html|plain|csv)$/,
  // A pattern.
  /^\^.+\$$|^\(\?[:<i]|\\[dwsb][+*{]|\[\^?(?:[a-zA-Z\d]-[a-zA-Z\d])+[^\]]{0,20}\][+*{]/,
  /^#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})$|^\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?$/i,
  // One underscore may be an access key, as in `E_xit`.
  /^(?:[a-z][a-z\d]{2,}_[a-z\d]{3,}|[a-z][a-z\d]*(?:_[a-z\d]+){2,}|[A-Z][A-Z\d]{2,}_[A-Z\d]{3,}|[A-Z][A-Z\d]*(?:_[A-Z\d]+){2,})$/,
  /^[a-z]{2,}(?:[A-Z][a-z\d]+)+$/,
  /^[A-Za-z][\w-]+(?:\.[A-Za-z][\w-]+){2,}$/,
  // A version, alone or in a product's name: `v5.2.0-beta1`, `gemini-2.0-flash`.
  /^(?:v\d+\.\d|\d+\.\d+\.\d|[a-z]+(?:-[a-z]+){0,3}-v?\d+\.\d)[a-z\d.+-]{0,40}$/,
  /^--[a-z][\w-]+$|^(?:sans-serif|monospace)(?:-[a-z]+)*$/,
];
// Three words joined by hyphens are an identifier, unless they are a phrase: `up-to-date`, `drag-and-drop`.
const hyphenated = /^[a-z][a-z\d]*(?:-[a-z\d]+){2,}$/;
const phrase = /(?:^|-)(?:to|and|of|in|by|the|a|on|as|for|or|per|non|one|two|it|you|up|off|out|de|en|le|la|e)(?:-|$)/;

// With spaces. Each needs a sign that no sentence has, since `SELECT A FILE FROM THE LIST` is a text.
const codeLines: readonly RegExp[] = [
  /^(?:SELECT\s.{1,2000}?\sFROM|INSERT\s+INTO|UPDATE\s+\S+\s+SET|DELETE\s+FROM|(?:CREATE|ALTER|DROP)\s+(?:TABLE|INDEX|VIEW|PROCEDURE)|EXEC(?:UTE)?(?=\s+\w+[._]))\s+.{0,2000}?(?:(?<![{%]\w{0,30})[a-z]|[*=_@[])/s,
  /^SELECT\s+(?:\*|[a-z]\w*,|COUNT\().{0,2000}?\bFROM\s/s,
  /^(?:select\s+\*\s+from\s|(?:select\s.{1,500}?\sfrom|delete\s+from|update\s+\w+\s+set)\s.{0,500}?\w\s?=|insert\s+into\s+\w+\s*(?:\(|values))/is,
  // A connection string, and CSS.
  /^\w[\w ]{0,40}=[^;=\n]{0,200};\s?\w[\w ]{0,40}=[^;\n]*(?:;|$)/,
  /^(?:[a-z-]{3,30}: ?[^;:\n]{1,80}; ?){1,20}[a-z-]{3,30}: ?[^;:\n]{0,80}(?:\dpx|\dr?em|#[\da-f]{3}|;$)/,
  /^[\w "',-]{1,200},\s?(?:sans-serif|serif|monospace|system-ui);?$/,
  /^(?:<\?xml\s|<svg[\s>]|<!DOCTYPE\s|[[{]\s*"[\w$-]+"\s*:)/i,
  // XPath, and the outline of an icon.
  /^\.?\/\/?[\w*:/-]+\[(?:@|\w+\()/,
  /^(?:F[01] ?)?M ?-?[\d.]+[ ,-][\d\s.,MLHVCSQTAZE-]+$/i,
];
const signOfCode =
  /[=;]|^[<[{/.]|^(?:select|insert|update|delete|create|alter|drop|exec|F[01]|M ?[-\d])|serif$|monospace$|-ui$/i;

/** `MMM DD, YYYY hh:mm A` and `dddd`. Alone, `mm` and `A` are a unit and a word. */
function isDatePattern(value: string): boolean {
  if (value.length > 40 || !/^[yYMdDEHhmsS]{2}|^[DdHhM][ ,./:-]/.test(value)) return false;
  const fields = value.split(/[ ,./:()-]+/).filter(Boolean);
  const isField = (field: string): boolean => /^(?:([yYMdDE])\1{0,3}|([Hhms])\2?|Do|S{2,3}|tt|[aA])$/.test(field);
  const isTelling = (field: string): boolean => /^(?:.{3,}|DD|YY|HH)$/.test(field);
  return fields.every(isField) && (fields.some(isTelling) || fields.filter((field) => field.length > 1).length > 1);
}

/** True for a value that a program reads, and no person: a query, path, pattern or identifier. */
export function isCode(text: string): boolean {
  const value = text.trim();
  if (isDatePattern(value)) return true;
  if (/\s/.test(value)) return signOfCode.test(value) && codeLines.some((shape) => shape.test(value));
  if (/^\p{Lu}?\p{Ll}*[.:!?…]*$/u.test(value)) return value === "monospace";
  if (hyphenated.test(value) && !phrase.test(value)) return true;
  return (
    codeWords.some((shape) => shape.test(value)) ||
    (value.includes("=") && codeLines.some((shape) => shape.test(value)))
  );
}

/** True for a text that cannot be another value of a setting: it has a capital, a space or a letter beyond ASCII. */
export function isWording(text: string): boolean {
  return /^\p{Lu}|\s|[^\0-~]/u.test(text) && !isCode(text);
}

/** GNOME's translators put their own names here, and an application shows no credits while it is unchanged. */
export function isCreditsSlot(text: string): boolean {
  return text === "translator-credits" || text === "translator_credits";
}
