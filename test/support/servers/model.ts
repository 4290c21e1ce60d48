import type { Recorded } from "./loopback.ts";
import type { ServiceOptions } from "./service.ts";

export interface Item {
  id: string;
  translation: string;
}

export interface ModelRequest extends Recorded {
  system: string;
  /** The user's message, parsed. */
  document: {
    sourceLanguage: string;
    targetLanguage: string;
    project?: string;
    glossary?: { source: string; target: string }[];
    examples?: { source: string; target: string }[];
    texts: { id: string; text: string; key?: string; comment?: string; plural?: { category: string } }[];
  };
  model: string;
  /** The way in which JSON was asked for. */
  format: string | undefined;
  temperature?: number;
  effort?: string;
}

export interface Written {
  content: string;
  end?: "truncated" | "refused";
}

export interface ModelOptions extends ServiceOptions<ModelRequest> {
  /** What the model writes in place of its tidy answer, unless this returns nothing. */
  write?: (items: Item[], request: ModelRequest) => Written | undefined;
  /** The ways of asking for JSON that the server takes. By default all. */
  formats?: string[];
}

/** Characters that fit the stand-in model's context. */
export const contextLength = 200_000;

export const tidy = (translations: object[]) => JSON.stringify({ translations });

/** The stand-in model understands locsync's document, and nothing else. */
export function readPrompt(system: string, user: string) {
  const document: ModelRequest["document"] = JSON.parse(user);
  const tagIn = (name: string) => /\(([\w-]+)\)$/.exec(name)?.[1] ?? "";
  const texts = document.texts.map(({ text }) => text);
  return { system, document, texts, source: tagIn(document.sourceLanguage), target: tagIn(document.targetLanguage) };
}

export const followGlossary = (text: string, { document: { glossary = [] } }: ModelRequest) =>
  glossary.reduce((result, { source, target }) => result.replaceAll(source, target), text);

export function written(translations: string[], request: ModelRequest, { write }: ModelOptions): Written {
  const items = request.document.texts.map(({ id }, index) => ({ id, translation: translations[index] ?? "" }));
  return write?.(items, request) ?? { content: tidy(items) };
}

/** Structured output wants every object closed, and each of its properties required. */
export function isStrictSchema(schema: Record<string, unknown>): boolean {
  if (schema.type === "array") return isStrictSchema(Object(schema.items));
  if (schema.type !== "object") return typeof schema.type === "string";
  const properties: Record<string, Record<string, unknown>> = Object(schema.properties);
  const isClosed = schema.additionalProperties === false && String(schema.required) === String(Object.keys(properties));
  return isClosed && Object.values(properties).every(isStrictSchema);
}
