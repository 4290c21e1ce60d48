import { createHmac, hash } from "node:crypto";
import * as v from "valibot";
import type { Answer, Incoming, Recorded } from "./loopback.ts";
import { bodyOf, commonLanguages, isPost, type ServiceOptions, startService } from "./service.ts";

export const amazonSecret = "c7a90f/amazon+test-secret";
/** The account's one terminology. */
export const storedTerminology = "product-terms";

const languages = [...commonLanguages, ..."no sr tl zh zh-TW pt-PT fr-CA es-MX".split(" ")];
const type = "application/x-amz-json-1.1";
const shape = v.strictObject({
  Text: v.pipe(v.string(), v.nonEmpty()),
  SourceLanguageCode: v.string(),
  TargetLanguageCode: v.string(),
  TerminologyNames: v.optional(v.array(v.string())),
  Settings: v.optional(v.strictObject({ Formality: v.picklist(["FORMAL", "INFORMAL"]) })),
});

interface AmazonRequest extends Recorded {
  body: v.InferOutput<typeof shape>;
}

const refuse = (name: string, message: string, status = 400): Answer => ({
  status,
  headers: { "content-type": type },
  body: { __type: name, message },
});

/** Amazon Translate's `TranslateText` in `eu-west-1`. With a `token`, the credentials are temporary ones. */
export function startAmazon(options: ServiceOptions<AmazonRequest> & { token?: string } = {}) {
  const { key = "AMAZONTESTKEYID", token } = options;
  return startService<AmazonRequest>(
    key,
    {
      read(incoming) {
        const action = incoming.headers["x-amz-target"];
        if (!isPost(incoming, "/") || action !== "AWSShineFrontendService_20170701.TranslateText") {
          return refuse("UnknownOperationException", "Unknown operation", 404);
        }
        const body = bodyOf(incoming, shape, type);
        if (!body) return refuse("InvalidRequestException", "The request is not valid.");
        return { texts: [body.Text], source: body.SourceLanguageCode, target: body.TargetLanguageCode, body };
      },
      objection({ source, target, body }, incoming) {
        const { authorization = "", "x-amz-security-token": sent } = incoming.headers;
        if (!authorization.startsWith(`AWS4-HMAC-SHA256 Credential=${key}/`) || sent !== token) {
          return refuse("UnrecognizedClientException", "The security token included in the request is invalid.");
        }
        if (!authorization.endsWith(`Signature=${signatureOf(incoming)}`)) {
          return refuse("InvalidSignatureException", `The signature does not match. x-amz-security-token:${sent}`);
        }
        if (!languages.includes(source) || !languages.includes(target)) {
          return refuse("UnsupportedLanguagePairException", `Unsupported language pair: ${source} to ${target}`);
        }
        if (body.TerminologyNames?.some((name) => name !== storedTerminology)) {
          return refuse("ResourceNotFoundException", "The terminology does not exist.");
        }
        const isLarge = Buffer.byteLength(body.Text) > 10_000;
        return isLarge ? refuse("TextSizeLimitExceededException", "Input text size exceeds limit.") : undefined;
      },
      reply: ([text], { source, target }) => ({
        headers: { "content-type": type },
        body: { TranslatedText: text, SourceLanguageCode: source, TargetLanguageCode: target },
      }),
      errors: {
        quota: refuse("LimitExceededException", "The limit has been exceeded."),
        busy: refuse("TooManyRequestsException", "Rate exceeded"),
        outage: refuse("ServiceUnavailableException", "Temporarily unavailable.", 500),
      },
    },
    options,
  );
}

/** Signature Version 4, worked out here so that it shares no code with a client. */
function signatureOf({ headers, body }: Incoming) {
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization ?? "")?.[1] ?? "";
  const lines = names.split(";").map((name) => `${name}:${headers[name]}\n`);
  const canonical = ["POST", "/", "", lines.join(""), names, hash("sha256", body)].join("\n");
  const time = String(headers["x-amz-date"]);
  const scope = [time.slice(0, 8), "eu-west-1", "translate", "aws4_request"];
  const signed = ["AWS4-HMAC-SHA256", time, scope.join("/"), hash("sha256", canonical)].join("\n");
  let digest: Buffer = Buffer.from(`AWS4${amazonSecret}`);
  for (const part of [...scope, signed]) digest = createHmac("sha256", digest).update(part).digest();
  return digest.toString("hex");
}
