import type { Note } from "../../providers/provider.ts";
import { redact } from "../../providers/redact.ts";
import { type Masked, type MaskStyle, mask } from "../messages/mask.ts";
import { hasWords, isWords, type Restored, type Segment, wordsOf } from "../messages/segment.ts";
import type { ConfiguredProvider } from "./ConfiguredProvider.ts";
import { joinChunks, splitText } from "./chunks.ts";
import { breachOf } from "./glossary/checkGlossary.ts";
import type { MaskedTerms } from "./glossary/maskTerms.ts";
import type { PendingJob, SourceSegment } from "./PendingJob.ts";
import type { LanguagePair, Query } from "./query.ts";

/** A segment as it is sent: one query, or one for each chunk where it is too long for the provider. */
interface MaskedSegment {
  readonly source: SourceSegment;
  readonly masked: Masked;
  readonly chunks: readonly { readonly query: Query; readonly gap: string }[];
  isAccepted: boolean;
}

const maxCommentLength = 2000;

/** One try at some jobs, with one provider and one mask style. It makes their queries, and verifies the replies. */
export class Attempt {
  /** The jobs that this provider may translate and that have not ended. */
  readonly jobs: readonly PendingJob[];
  /** Its part of the work that needs the provider's connections now. */
  readonly share: number;
  readonly #segments = new Map<PendingJob, readonly MaskedSegment[]>();
  readonly #queries = new Map<string, Query>();
  readonly #lastBatchIds: Partial<Record<Query["markup"], Pick<Query, "pair" | "context" | "batchId">>> = {};
  readonly #configured: ConfiguredProvider;
  readonly #style: MaskStyle;

  constructor(jobs: readonly PendingJob[], configured: ConfiguredProvider, style: MaskStyle, share: number) {
    this.share = share;
    this.#configured = configured;
    this.#style = style;
    for (const pending of jobs) {
      if (pending.outcome || pending.skipped === configured) continue;
      const pair = configured.pairFor(pending.job.rules.sourceCulture, pending.job.rules.targetCulture);
      if (typeof pair === "string") pending.noteFailure(configured, pair);
      if (typeof pair !== "object") continue;
      const segments = pending.untranslatedSegments().map((source) => this.#mask(pending, source, pair));
      this.#segments.set(pending, segments);
    }
    this.jobs = [...this.#segments.keys()];
  }

  /** Each distinct query once. */
  queriesOf(jobs: readonly PendingJob[]): Query[] {
    const queries = new Set<Query>();
    for (const job of jobs) {
      for (const { chunks } of this.#segments.get(job) ?? []) for (const { query } of chunks) queries.add(query);
    }
    return [...queries];
  }

  /** The job's queries that are worth paying for: those without a reply, or else those whose bad reply may yet change. */
  queriesToSend(job: PendingJob): Query[] {
    const queries: Query[] = [];
    if (job.outcome) return queries;
    for (const { isAccepted, chunks } of this.#segments.get(job) ?? []) {
      if (isAccepted) continue;
      const hasBadReply = chunks.every(hasReply);
      for (const { query } of chunks) {
        const isWorthSending = hasBadReply ? !query.isFinal : query.reply === undefined;
        if (isWorthSending && !queries.includes(query)) queries.push(query);
      }
    }
    return queries;
  }

  /** Verifies the replies that the job's queries have so far, and ends the job once they make a whole text. */
  verifyReplies(job: PendingJob, from: "service" | "cache"): void {
    if (job.outcome) return;
    const segments = this.#segments.get(job) ?? [];
    for (const segment of segments) {
      const { source, masked, chunks } = segment;
      if (segment.isAccepted || !chunks.every(hasReply)) continue;
      const reply = joinChunks(chunks.map(({ query, gap }) => ({ text: query.reply ?? "", gap })));
      const restored = masked.restore(reply);
      const result = source.terms ? applyTerms(restored, source.terms) : restored;
      segment.isAccepted = !("fault" in result);
      if ("fault" in result) this.#noteFault(job, result.fault);
      else job.accept(source.index, result.segment, from, this.#configured.name);
    }
    const fault = job.assemble();
    if (!fault) return;
    this.#noteFault(job, fault);
    for (const segment of segments) segment.isAccepted = false;
  }

  #mask({ job }: PendingJob, source: SourceSegment, pair: LanguagePair): MaskedSegment {
    const { segment, form, terms } = source;
    const { provider } = pair;
    const style = this.#style;
    // A service that takes a glossary gets it on the first try. Later tries mask the terms instead.
    const sendsTerms = pair.takesGlossary && style === this.#configured.provider.masks[0];
    // The `pieces` style sends only words, so masking a term that is the whole text would leave nothing to send.
    const masksTerms = terms && !sendsTerms && (style !== "pieces" || hasWords(terms.segment));
    const visible = masksTerms ? terms.segment : segment;
    const plural = provider.takesNotes ? form : undefined;
    const masked = mask(plural && provider.writesPlurals ? withoutSamples(visible) : visible, style);
    const { markup } = masked;

    const comment = job.comment?.trim().slice(0, maxCommentLength) || undefined;
    const { takesNotes } = provider;
    const hasContext = !takesNotes && provider.takesContext && (pair.description || comment);
    const context = hasContext ? [pair.description, comment].join("\n").trim() : undefined;
    const batchId = this.#batchIdOf(pair, markup, context);
    const note = takesNotes ? (): Note => ({ key: job.key, comment, plural, examples: job.examples?.() }) : undefined;
    const sentTerms = sendsTerms ? terms?.terms.map(({ source, target }) => ({ source, target })) : undefined;
    // The key and the examples are no part of a query's id. Otherwise equal texts could not share a reply, and a
    // change to one example would make a cached text be paid for again.
    const extras = takesNotes || sentTerms ? JSON.stringify([takesNotes && comment, plural?.category, sentTerms]) : "";
    // A piece is cached under its whole message. Otherwise it could match another text's reply ("Delete" for
    // "Delete {0}"), and the last-resort mask would win over better ones.
    const wholeMessage = style === "pieces" && visible.length > 1 ? mask(visible, "xml").text : "";

    const { bytes, characters } = this.#configured.limits;
    const chunks = splitText(masked.text, bytes, markup !== "text", characters).map(({ text, gap }) => {
      const id = `${batchId}\0${extras}\0${wholeMessage}\0${text}`;
      let query = this.#queries.get(id);
      if (!query) {
        // Every field is set here, so that all queries have one shape and stay small.
        query = {
          text,
          pair,
          markup,
          context,
          note,
          terms: sentTerms,
          batchId,
          id,
          culture: job.rules.targetCulture,
          cacheKey: undefined,
          reply: undefined,
          isFinal: undefined,
        };
        this.#queries.set(id, query);
      }
      return { query, gap };
    });
    return { source, masked, chunks, isAccepted: false };
  }

  /** Gives the same string as last time where it can: grouping thousands of queries is then quicker. */
  #batchIdOf(pair: LanguagePair, markup: Query["markup"], context: string | undefined): string {
    const last = this.#lastBatchIds[markup];
    if (last?.pair === pair && last.context === context) return last.batchId;
    const batchId = `${pair.id}\0${markup}\0${context ?? ""}`;
    this.#lastBatchIds[markup] = { pair, context, batchId };
    return batchId;
  }

  #noteFault(job: PendingJob, fault: string): void {
    const { name, secrets } = this.#configured;
    job.noteFailure(this.#configured, `${name}: the reply is unusable (${redact(fault, secrets)})`);
  }
}

function hasReply({ query }: { readonly query: Query }): boolean {
  return query.reply !== undefined;
}

function withoutSamples(segment: Segment): Segment {
  return segment.map((part) => (isWords(part) || part.sample === undefined ? part : { ...part, sample: undefined }));
}

/** Whether the terms were masked or left to the service, the result must have them. */
function applyTerms(restored: Restored, { terms, resolve }: MaskedTerms): Restored {
  if ("fault" in restored) return restored;
  const segment = resolve(restored.segment);
  const breach = breachOf(terms, wordsOf(segment));
  return breach ? { fault: `the reply ${breach}` } : { segment };
}
