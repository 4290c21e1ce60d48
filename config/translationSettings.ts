/** The top-level settings that shape every provider's work. */
export const translationEntries = {};
