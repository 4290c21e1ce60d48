import type { Problem } from "../catalog/problem.ts";
import type { AddedKey } from "../operations/fill/fillReport.ts";
import type { HoldReason } from "../operations/sightings/resolution.ts";

/** The answer to `GET /status`. */
export interface DaemonStatus {
  /** Sighted keys that are not in the files yet. */
  readonly queue: number;
  /** False where every change so far has been dealt with, as far as it can be. */
  readonly isWorking: boolean;
  /** `waiting`: texts are held up by a service, or by the limit on new keys. `paused`: git is in the middle of something. */
  readonly state: "idle" | "working" | "waiting" | "paused";
  /** What it waits for, or why it has paused, as a sentence. */
  readonly cause?: string;
  /** The first of the keys that are held up, while it waits. */
  readonly waiting: readonly WaitingKey[];
  readonly waitingCount: number;
  /** Keys that are their own text, and that the code no longer uses. */
  readonly unused: readonly UnusedKey[];
  readonly counts: DaemonCounts;
  /** The latest keys that were added, oldest first. */
  readonly added: readonly AddedKey[];
  readonly held: readonly HeldSighting[];
  /** What is wrong now. An error leaves the list once it is put right. */
  readonly errors: readonly Problem[];
}

/** Since the daemon started, except for `failed`. */
export interface DaemonCounts {
  /** Look-ups reported, repeats included. */
  readonly sightings: number;
  readonly added: number;
  /** Texts written to target cultures. */
  readonly written: number;
  /** Texts that wait for another try. */
  readonly failed: number;
  /** Sightings that found the queue full. */
  readonly dropped: number;
}

export interface HeldSighting {
  readonly key: string;
  /** As the application names it. */
  readonly catalog?: string;
  readonly text?: string;
  readonly reason: HoldReason;
  readonly message: string;
}

export interface WaitingKey {
  readonly key: string;
  readonly catalog?: string;
  /** Those that lack its text. Empty for a key that has not been added yet. */
  readonly cultures: readonly string[];
}

export interface UnusedKey {
  readonly catalog: string;
  readonly key: string;
  /** Why it may be in use all the same. */
  readonly doubt?: string;
}

export interface WrittenText {
  readonly catalog: string;
  readonly culture: string;
  readonly key: string;
  readonly text: string;
}

/** What happened to one key. */
export interface KeyChange {
  readonly catalog: string;
  readonly key: string;
  /**
   * `restored`: it was deleted from a file, and the other cultures still have it. `taken-back`: the daemon removed its
   * own texts, since the key has gone. `source-updated`: the source text followed the default in the code.
   */
  readonly kind: "added" | "translated" | "restored" | "taken-back" | "source-updated";
  readonly cultures: readonly string[];
}

export type DaemonEvent =
  | { readonly type: "changed"; readonly changes: readonly KeyChange[] }
  /** Keys that were not held before. */
  | { readonly type: "held"; readonly keys: readonly HeldSighting[] }
  /** Keys that were not unused before. */
  | { readonly type: "unused"; readonly keys: readonly UnusedKey[] }
  /** Problems that were not there before. */
  | { readonly type: "problems"; readonly problems: readonly Problem[] }
  | { readonly type: "note"; readonly message: string }
  | { readonly type: "waiting"; readonly pid: number | undefined }
  | { readonly type: "provider"; readonly name: string; readonly destination: string };
