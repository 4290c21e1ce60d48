// A provider for a service that locsync does not know. It states its facts and makes one request;
// masking, batches, limits, retries and the cache are locsync's work.

/** What locsync should do about each of the service's errors. */
const failures = { 401: "refused", 404: "language", 413: "rejected", 429: "busy" };

/** @type {import("locsync").ProviderFactory} */
export default ({ baseUrl, apiKey }, http) => {
  if (!baseUrl || !apiKey) throw new Error('it needs "baseUrl" and "apiKey" in its settings');
  return {
    destination: new URL(baseUrl).host,
    masks: ["token", "pieces"],
    limits: { texts: 50, bytes: 10_000, concurrency: 2 },
    language: (culture) => culture.language,
    async translate({ texts, source, target, signal }) {
      const { status, json, retryAfter } = await http.request({
        method: "POST",
        url: `${baseUrl}/translate`,
        headers: { authorization: `Bearer ${apiKey}`, "content-type": "application/json" },
        body: JSON.stringify({ texts, source, target }),
        signal,
      });
      if (status === 200 && json?.texts) return json.texts;
      throw Object.assign(new Error(json?.error ?? `HTTP ${status}`), {
        failure: failures[status] ?? "transient",
        details: { retryAfter },
      });
    },
  };
};
