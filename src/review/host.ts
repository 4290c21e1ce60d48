import type { Project } from "../operations/project.ts";
import type { Translator } from "../translate/job.ts";
import type { DaemonView, HeldRef } from "./protocol.ts";

/** What the page works on. `locsync review` and the daemon each give one. */
export interface ReviewHost {
  /** The project's folder. */
  readonly root: string;
  /** The settings file, where it is not the usual one. */
  readonly config?: string;
  /** The type of provider that is used alone, where one is. */
  readonly provider?: string;
  /** The project as its settings stand now. */
  project(): Project | Promise<Project>;
  translator(): Promise<Translator>;
  /** Called when a request has no more use for the translator. */
  releaseTranslator?(): Promise<void>;
  /** Called when the page's server stops. */
  close?(): Promise<void>;
  readonly daemon?: ReviewDaemon;
}

export interface ReviewDaemon {
  status(): DaemonView;
  /** Grows whenever the catalogs may have changed. */
  revision(): number;
  /** Throws the reason where the key stays held back. */
  release(key: HeldRef, given: { readonly text?: string; readonly catalog?: string }): Promise<void>;
  ignore(key: HeldRef): Promise<void>;
}
