import type { Problem } from "../catalog/problem.ts";
import type { AddedKey } from "../operations/fill/fillReport.ts";
import type { HoldReason } from "../operations/sightings/resolution.ts";

/** The answer to `GET /status`. */
export interface DaemonStatus {
  /** Sighted keys that are not in the files yet. */
  readonly queue: number;
  /** False where every change so far has been dealt with, as far as it can be. */
  readonly isWorking: boolean;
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

/** What happened to one key. */
export interface KeyChange {
  readonly catalog: string;
  readonly key: string;
  readonly isNew: boolean;
  readonly cultures: readonly string[];
}

export type DaemonEvent =
  | { readonly type: "changed"; readonly changes: readonly KeyChange[] }
  /** Keys that were not held before. */
  | { readonly type: "held"; readonly keys: readonly HeldSighting[] }
  /** Problems that were not there before. */
  | { readonly type: "problems"; readonly problems: readonly Problem[] }
  | { readonly type: "note"; readonly message: string }
  | { readonly type: "waiting"; readonly pid: number | undefined }
  | { readonly type: "provider"; readonly name: string; readonly destination: string };
