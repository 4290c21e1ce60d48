import type { Note } from "../../providers/provider.ts";
import { redact } from "../../providers/redact.ts";
import { pseudoProvider } from "../../providers/registry.ts";
import { groupBy } from "../catalog/groupBy.ts";
import { type Masked, type MaskStyle, mask } from "../messages/mask.ts";
import type { MessageRules } from "../messages/message.ts";
import { hasWords, isWords, type Segment, wordsOf } from "../messages/segment.ts";
import type { ConfiguredProvider } from "./ConfiguredProvider.ts";
import { areInWrongLanguage } from "./checks/language.ts";
import { longestReplyTo } from "./checks/length.ts";
import type { Reply } from "./checks/reply.ts";
import { type Refusal, repairOrRefuse, replyOf, temporaryRefusalOf } from "./checks/runChecks.ts";
import { isStockReply } from "./checks/stockReply.ts";
import { joinChunks, splitText } from "./chunks.ts";
import { breachOf } from "./glossary/checkGlossary.ts";
import type { PendingJob, SourceSegment } from "./PendingJob.ts";
import type { LanguagePair, Query } from "./query.ts";

/** A segment as it is sent: one query, or one for each chunk where it is too long for the provider. */
interface MaskedSegment {
  readonly source: SourceSegment;
  /** The segment with placeholders for the glossary terms, where those are masked. */
  readonly visible: Segment;
  readonly masked: Masked;
  readonly chunks: readonly { readonly query: Query; readonly gap: string }[];
  /** Its reply as the checks saw it, once that is accepted. */
  accepted: Reply | undefined;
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
  readonly #isPseudo: boolean;

  constructor(jobs: readonly PendingJob[], configured: ConfiguredProvider, style: MaskStyle, share: number) {
    this.share = share;
    this.#configured = configured;
    this.#style = style;
    this.#isPseudo = configured.name === pseudoProvider.type;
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
    for (const { accepted, chunks } of this.#segments.get(job) ?? []) {
      if (accepted) continue;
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
      if (segment.accepted || !segment.chunks.every(hasReply)) continue;
      const result = this.#verify(segment, job.job.rules);
      if ("fault" in result) this.#noteFault(job, result.fault);
      else {
        segment.accepted = result.reply;
        job.accept(segment.source.index, result.segment, from, this.#configured.name);
      }
    }
    const mayAskAgain =
      job.job.maxLength !== undefined &&
      this.#configured.provider.takesNotes === true &&
      this.queriesOf([job]).some(({ isFinal }) => !isFinal);
    const fault = job.assemble({ mayAskAgain, isNewReply: from === "service" });
    if (!fault) return;
    this.#noteFault(job, fault);
    for (const segment of segments) segment.accepted = undefined;
  }

  /**
   * Looks for faults that only many replies show: one reply for many texts, or the wrong language throughout. It takes
   * back the segments that were accepted with such replies, adds to `stockReplies`, and returns the queries that it
   * has newly refused.
   */
  verifyTogether(stockReplies: Set<string>, outageReply: string | undefined): Query[] {
    const refused = new Set<Query>();
    const refuse = (query: Query, refusal: string): void => {
      if (!query.refusal || query.reply === outageReply) refused.add(query);
      query.refusal = refusal;
    };
    for (const [reply, queries] of groupBy(this.#queries.values(), (query) => query.reply)) {
      if (reply === undefined) continue;
      const isShared =
        queries.length > 1 &&
        isStockReply(
          reply,
          queries.map(({ text }) => text),
        );
      if (reply === outageReply || isShared) stockReplies.add(reply);
      if (!stockReplies.has(reply)) continue;
      for (const query of queries) refuse(query, "the reply is the same for many texts");
    }
    const accepted: MaskedSegment[] = [];
    for (const segments of this.#segments.values()) {
      for (const segment of segments) if (segment.accepted) accepted.push(segment);
    }
    for (const [culture, segments] of groupBy(accepted, (segment) => segment.accepted?.targetCulture)) {
      if (this.#isPseudo || !areInWrongLanguage(segments.map((segment) => segment.accepted as Reply))) continue;
      for (const { query } of segments.flatMap(({ chunks }) => chunks)) refuse(query, `the reply is not in ${culture}`);
    }
    if (refused.size > 0) this.#retractRefused();
    return [...refused];
  }

  #retractRefused(): void {
    for (const [job, segments] of this.#segments) {
      for (const segment of segments) {
        const refusal = segment.chunks.find(({ query }) => query.refusal)?.query.refusal;
        if (!refusal) continue;
        this.#noteFault(job, refusal);
        if (segment.accepted) job.retract(segment.source.index);
        segment.accepted = undefined;
      }
    }
  }

  /** Takes the masks out of a segment's reply, and then repairs or refuses it. */
  #verify(
    { source, visible, masked, chunks }: MaskedSegment,
    rules: MessageRules,
  ): { segment: Segment; reply: Reply } | { fault: string } {
    for (const { query } of chunks) {
      if (query.refusal) return { fault: query.refusal };
      if ((query.reply?.length ?? 0) > longestReplyTo(query.text))
        return { fault: "the reply is far longer than the source" };
    }
    const text = joinChunks(chunks.map(({ query, gap }) => ({ text: query.reply ?? "", gap })));
    const restored = masked.restore(text);
    const hadParagraphs = this.#style !== "pieces" && text.trim().includes("\n");
    if ("fault" in restored) {
      // An error message lacks the masks too, but it must not count against the text.
      const refusal = temporaryRefusalOf(replyOf([masked.text], [text], rules));
      return refusal ? faultOf(refusal, chunks) : restored;
    }
    // Masked terms are put in afterwards: they are the project's own words, and not the service's.
    const checked = repairOrRefuse(visible, restored.segment, rules, { isPseudo: this.#isPseudo, hadParagraphs });
    if ("reason" in checked) return faultOf(checked, chunks);
    if (!source.terms) return checked;
    const segment = source.terms.resolve(checked.segment);
    const breach = breachOf(source.terms.terms, wordsOf(segment));
    return breach ? { fault: `the reply ${breach}` } : { segment, reply: checked.reply };
  }

  #mask(pending: PendingJob, source: SourceSegment, pair: LanguagePair): MaskedSegment {
    const { job } = pending;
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
    const note = takesNotes ? lazyNote(pending, comment, plural) : undefined;
    const sentTerms = sendsTerms ? terms?.terms.map(({ source, target }) => ({ source, target })) : undefined;
    // The key and the examples are no part of a query's id. Otherwise equal texts could not share a reply, and a
    // change to one example would make a cached text be paid for again.
    const limit = takesNotes && job.maxLength !== undefined ? String(job.maxLength) : "";
    const extras =
      takesNotes || sentTerms ? JSON.stringify([takesNotes && comment, plural?.category, sentTerms]) + limit : "";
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
          refusal: undefined,
        };
        this.#queries.set(id, query);
      }
      return { query, gap };
    });
    return { source, visible, masked, chunks, accepted: undefined };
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

/** Finding examples takes time, so a note is made only for a text that is sent, and only once. */
function lazyNote(pending: PendingJob, comment: string | undefined, plural: Note["plural"]): () => Note {
  let note: Note | undefined;
  return () => {
    const { key, maxLength, examples } = pending.job;
    note ??= {
      key,
      // With the same prompt, a model would give the same text again.
      comment: pending.tooLong ? `"${pending.tooLong}" is too long. ${comment ?? ""}`.trim() : comment,
      plural,
      maxLength,
      examples: examples?.(),
    };
    return note;
  };
}

function hasReply({ query }: { readonly query: Query }): boolean {
  return query.reply !== undefined;
}

function withoutSamples(segment: Segment): Segment {
  return segment.map((part) => (isWords(part) || part.sample === undefined ? part : { ...part, sample: undefined }));
}

/** A refusal that blames the service leaves the queries worth sending, however often it has come. */
function faultOf({ check, reason }: Refusal, chunks: MaskedSegment["chunks"]): { fault: string } {
  if (check.isTemporary) for (const { query } of chunks) query.isFinal = false;
  return { fault: `the reply ${reason}` };
}
