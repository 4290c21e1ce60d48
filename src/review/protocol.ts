// What the page and its server say to each other. They ship together, so none of it is a public interface.
import type { Problem } from "../catalog/problem.ts";
import type { State } from "../catalog/state.ts";

export const pageSize = 50;

/** A row as the person saw it. */
export interface RowRef {
  readonly id: string;
  readonly stamp: string;
}

/** A text in runs: words at the even places, placeholders at the odd ones. */
export type Runs = readonly string[];

export interface CultureText {
  readonly culture: string;
  readonly direction: "ltr" | "rtl";
  readonly runs: Runs;
}

export interface ReviewRow extends RowRef {
  readonly catalog: string;
  readonly key: string;
  /** The translation's file, and its line where it has one. */
  readonly place: string;
  readonly state: State;
  readonly source: CultureText;
  readonly translation: CultureText;
  readonly comment?: string;
  /** What is special about it: its fault, its plural form, or why it cannot be edited. */
  readonly note?: string;
  /** A person wrote or approved the translation. */
  readonly isPersons: boolean;
  readonly can: { readonly edit: boolean; readonly approve: boolean; readonly translate: boolean };
}

/** An empty string stands for all. */
export interface Filter {
  readonly culture: string;
  readonly catalog: string;
  readonly state: State | "";
  readonly search: string;
}

export type Counts = Readonly<Record<State, number>>;

export interface Share {
  readonly id: string;
  readonly counts: Counts;
}

export interface View {
  readonly project: string;
  /** The revision that it shows. */
  readonly revision: number;
  /** Each culture within the chosen catalog, and each catalog within the chosen culture. */
  readonly cultures: readonly Share[];
  readonly catalogs: readonly Share[];
  /** Of the rows that match all of the filter but its state. */
  readonly counts: Counts;
  readonly total: number;
  readonly offset: number;
  readonly rows: readonly ReviewRow[];
  readonly problems: readonly Problem[];
}

export interface Changes {
  readonly written: number;
  readonly same: number;
  /** How many rows were left as they were, for each reason. */
  readonly refusals: readonly { readonly reason: string; readonly count: number }[];
  readonly warnings: readonly string[];
}

/** With neither, the text is saved. */
export interface Saving {
  readonly refusal?: string;
  /** The row as it is now, where that is not what the person saw. */
  readonly conflict?: ReviewRow;
}

export interface Estimate {
  readonly texts: number;
  /** Those of the texts that cost nothing. */
  readonly reused: number;
  readonly characters: number;
  readonly providers: readonly string[];
  /** Texts that cannot be translated, and the distinct reasons. */
  readonly failed: number;
  readonly reasons: readonly string[];
}

export interface HeldRef {
  readonly key: string;
  readonly catalog?: string;
}

export interface HeldKey extends HeldRef {
  readonly text?: string;
  readonly reason: string;
  readonly message: string;
}

/** What the page reads of the daemon's status. */
export interface DaemonView {
  readonly queue: number;
  readonly counts: { readonly failed: number };
  /** Oldest first. */
  readonly added: readonly { readonly catalog: string; readonly key: string }[];
  readonly held: readonly HeldKey[];
  readonly errors: readonly Problem[];
}

export interface Pulse {
  /** It changes when the view may have. */
  readonly revision: number;
  readonly progress?: { readonly done: number; readonly total: number };
  /** Another run holds the project's lock. */
  readonly isWaiting: boolean;
  readonly daemon?: DaemonView;
}

type Scope = Pick<Filter, "culture" | "catalog">;
type Call<Body, Reply> = { readonly body: Body; readonly reply: Reply };
type Empty = Record<never, never>;

export interface Calls {
  /** `kept` rows match whatever their state and text, so that a row does not vanish from under its reader. */
  view: Call<{ filter: Filter; offset: number; kept: readonly string[]; reread: boolean }, View>;
  matches: Call<{ filter: Filter; kept: readonly string[] }, readonly RowRef[]>;
  pulse: Call<Empty, Pulse>;
  verify: Call<{ id: string; text: string }, { fault?: string }>;
  edit: Call<RowRef & { text: string }, Saving>;
  approve: Call<{ rows: readonly RowRef[] }, Changes>;
  estimateRetranslate: Call<{ rows: readonly RowRef[]; replacesPerson: boolean }, Estimate>;
  /** `replacesPerson` goes with one row only: the person confirms each such text by itself. */
  retranslate: Call<{ rows: readonly RowRef[]; replacesPerson: boolean }, Changes>;
  estimateFill: Call<Scope, Estimate>;
  /** It sends nothing where that would now be more than the agreed `characters`. */
  fill: Call<Scope & { characters: number }, Estimate & { isDone: boolean }>;
  stop: Call<Empty, Empty>;
  release: Call<HeldRef & { text?: string; into?: string }, Empty>;
  ignore: Call<HeldRef, Empty>;
}

export type BodyOf<Name extends keyof Calls> = Calls[Name]["body"];
export type ReplyOf<Name extends keyof Calls> = Calls[Name]["reply"];
