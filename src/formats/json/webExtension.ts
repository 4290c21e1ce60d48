import type { MessageObjects } from "./messageObjects.ts";

const extensionFile = /(^|\/)_locales\/[^/]+\/messages\.json$/i;
// Docusaurus keeps its texts in the same shape, with `{name}` placeholders.
const alikeFile = /(^|\/)(messages|code)\.json$|(^|\/)docusaurus-/i;
const fields = new Set<unknown>(["message", "description", "placeholders"]);

/** A web extension's `messages.json`: `{"name": {"message", "description", "placeholders"}}`. */
export const webExtension: MessageObjects = {
  recognises(values, path) {
    if (extensionFile.test(path)) return true;
    if (values.length === 0 || !values.every(({ key }) => fields.has(key[1]))) return false;
    // An application's errors often have a `message` and a `description`, and both are texts.
    const isKnown = alikeFile.test(path) || values.some(({ key }) => key[1] === "placeholders" && key[3] === "content");
    const names = new Set(values.filter(({ key }) => key[1] === "message").map(({ key }) => key[0]));
    return isKnown && values.every(({ key }) => names.has(key[0]));
  },
  messageOf: (key) => (key.length > 1 ? key.slice(0, 1) : undefined),
  isText: (key) => key.length === 2 && key[1] === "message",
  isNeeded: (key) => key[1] === "placeholders" && key[3] === "content",
  addsToFields: true,
  entryOf(text, values, path) {
    const comment = values.find(({ key }) => key[1] === "description")?.text;
    const isExtension = extensionFile.test(path) || values.some(({ key }) => key[1] === "placeholders");
    return { ...text, ...(comment && { comment }), ...(isExtension && { syntax: "web-extension" }) };
  },
};
