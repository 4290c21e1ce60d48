import { onTestFinished } from "vitest";
import { type FillOptions, fill, status } from "../../src/index.ts";
import { scratch } from "./scratch.ts";
import { type DeeplOptions, startDeepl } from "./servers/deepl.ts";

type Files = Parameters<typeof scratch>[0];

/** A project whose one provider is a loopback DeepL, which turns `Save` into `[DE] Save`. */
export async function project(files: Files, settings: object = {}, service: DeeplOptions = {}) {
  const deepl = await startDeepl(service);
  onTestFinished(() => deepl.close());
  const providers = [{ type: "deepl", apiKey: deepl.key, baseUrl: deepl.url, requestsPerSecond: 1000 }];
  const folder = scratch({ ...files, "translator.config.json": { providers, ...settings } });
  return {
    ...folder,
    deepl,
    sent: () => deepl.requests.flatMap((request) => request.texts),
    fill: (options: FillOptions = {}) => fill({ cwd: folder.root, env: {}, ...options }),
    status: () => status({ cwd: folder.root }),
    coverage: async (culture: string) =>
      (await status({ cwd: folder.root })).cultures.find((each) => each.culture === culture),
  };
}

const escapeXml = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** A resx file. A pair is a text and its comment. */
export function resx(entries: Record<string, string | [string, string]>) {
  const data = Object.entries(entries).map(([name, value]) => {
    const [text, comment] = typeof value === "string" ? [value] : value;
    const note = comment ? `    <comment>${escapeXml(comment)}</comment>\n` : "";
    return `  <data name="${escapeXml(name)}" xml:space="preserve">\n    <value>${escapeXml(text)}</value>\n${note}  </data>\n`;
  });
  const header = '  <resheader name="resmimetype">\n    <value>text/microsoft-resx</value>\n  </resheader>\n';
  return `<?xml version="1.0" encoding="utf-8"?>\n<root>\n${header}${data.join("")}</root>\n`;
}
