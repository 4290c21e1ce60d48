// A provider whose texts count as a real one's, so that the page must look for doubts in each. Pseudo text has none.
export default {
  destination: "this process",
  masks: ["xml"],
  limits: { texts: 1000, bytes: 1_000_000, concurrency: 1 },
  language: (culture) => culture.language,
  translate: async ({ texts, target }) => texts.map((text) => `[${target}] ${text}`),
};
