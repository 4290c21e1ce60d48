import { execSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeEntities } from "../../src/messages/masks/entities.ts";
import { prepare } from "../../src/messages/prepare.ts";
import { detectSyntax } from "../../src/messages/registry.ts";
import { placeholdersOf } from "../../src/messages/segment.ts";
import { corpus, hasApertium, hasCorpus } from "../support/needs.ts";
import { roundTrip, rulesFor, sent } from "./roundTrip.ts";

function sourceTexts(file: string): string[] {
  const content = readFileSync(join(corpus, file), "utf8").replace(/^\ufeff|<!--.*?-->/gs, "");
  const strings = (value: unknown): string[] =>
    typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(strings);
  if (file.endsWith(".json")) return strings(JSON.parse(content));
  const pattern = file.includes("key-as-text") ? /<data name="([^"]*)"/g : /<value>([^<]*)<\/value>/g;
  return [...content.matchAll(pattern)].map((match) => decodeEntities(match[1] ?? ""));
}

function textsWithPlaceholders() {
  return readdirSync(corpus, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?:Resources\.resx|LocSource\.tr\.resx|locales.en\.json)$/.test(file))
    .flatMap((file) => {
      const texts = sourceTexts(file);
      const syntax = detectSyntax(texts, file.endsWith(".resx") ? "dotnet" : undefined);
      return texts.map((text) => ({ text, rules: rulesFor(syntax, { targetCulture: "es" }) }));
    })
    .filter(({ text, rules }) => placeholdersOf(prepare(text, rules).segments.flat()).length > 0);
}

describe.runIf(hasCorpus() && hasApertium())("with real Apertium", () => {
  test.each(["number", "token", "pieces"] as const)("99% of the corpus's texts get through as %s", (style) => {
    const jobs = textsWithPlaceholders();
    const requests = jobs.flatMap(({ text, rules }) => sent(text, rules, style));
    // Apertium opens /dev/stdin and /dev/stdout, which fails on the sockets that Node gives a child.
    const output = execSync("cat | apertium -u eng-spa | cat", {
      input: requests.join("\n\n@@@\n\n"),
      encoding: "utf8",
    });
    const replies = output.split("@@@");
    const written = jobs.filter(
      ({ text, rules }) =>
        "text" in roundTrip(text, rules, (request) => replies[requests.indexOf(request)] ?? "", style),
    );
    console.info(`${style}: ${written.length} of ${jobs.length}`);
    expect(jobs.length).toBeGreaterThan(50);
    expect(written.length / jobs.length).toBeGreaterThanOrEqual(0.99);
  });
});
