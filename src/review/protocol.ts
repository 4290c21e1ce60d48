// What the page and its server say to each other. Scripts may call it too, so a later release only adds to it.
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

/** What a person edits in one box: a whole text, a plural's form, or a branch of a plural or a select within a text. */
export interface Field {
  readonly name: string;
  /** The form or the branch, such as `few`. */
  readonly label?: string;
  /** A number that selects it. */
  readonly sample?: number;
  /** Set for a form that is an entry of its own. */
  readonly state?: State;
  readonly source: CultureText;
  readonly translation: CultureText;
}

/** The name of the field that holds a whole text. */
export const wholeText = "text";

/** What a person typed. `base` is the translation that the fields were cut from. */
export interface Typed {
  readonly base: string;
  /** The fields that differ from it, by name. */
  readonly changes: Readonly<Record<string, string>>;
}

/** What `check` says of a text. */
export interface RowFinding {
  readonly code: string;
  readonly message: string;
  readonly isError: boolean;
}

export interface ReviewRow extends RowRef {
  readonly catalog: string;
  readonly key: string;
  /** The translation's file, and its line where it has one. */
  readonly place: string;
  readonly state: State;
  readonly source: CultureText;
  readonly translation: CultureText;
  /** Set where the row is edited in several boxes. */
  readonly fields?: readonly Field[];
  readonly findings: readonly RowFinding[];
  /** Among the rows that need attention, a lower rank comes first. */
  readonly rank: number;
  /** Who wrote a machine's text. */
  readonly provider?: string;
  readonly maxLength?: number;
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
  /** `attention`: invalid, outdated and doubted texts, worst first. */
  readonly state: State | "attention" | "";
  readonly search: string;
  /** A finding's code. */
  readonly finding?: string;
  readonly provider?: string;
}

/** Which rows to list. */
export interface RowQuery {
  readonly filter: Filter;
  /** These match whatever their state and text, so that a row does not vanish from under its reader. */
  readonly kept: readonly string[];
  /** The ranks that kept rows had when they were shown, so that they also stay in their places. */
  readonly ranks?: Readonly<Record<string, number>>;
  /** These rows and no others. */
  readonly only?: readonly string[];
  /** A plural is one row. Otherwise each form is. */
  readonly joinsPlurals?: boolean;
}

/** A place among the rows that holds while others come and go: `step` rows after the first of `ids` that exists. */
export interface Anchor {
  readonly ids: readonly string[];
  readonly step: number;
}

/** Something to filter by, and how many rows have it. */
export interface Facet {
  readonly id: string;
  readonly label: string;
  readonly count: number;
}

export type Counts = Readonly<Record<State, number>>;

export interface Share {
  readonly id: string;
  readonly counts: Counts;
}

export interface View {
  readonly project: string;
  /** Tells it from other projects that were served on this port. */
  readonly projectId: string;
  /** The revision that it shows. */
  readonly revision: number;
  /** Each culture within the chosen catalog, and each catalog within the chosen culture. */
  readonly cultures: readonly Share[];
  readonly catalogs: readonly Share[];
  /** Of the rows that match all of the filter but its state. */
  readonly counts: Counts;
  /** How many of those need attention. */
  readonly attention: number;
  readonly findings: readonly Facet[];
  readonly providers: readonly Facet[];
  readonly total: number;
  readonly offset: number;
  /** Where on the page the anchor led. */
  readonly active?: number;
  readonly rows: readonly ReviewRow[];
  readonly problems: readonly Problem[];
}

export interface Changes {
  readonly written: number;
  readonly same: number;
  /** How many rows were left as they were, for each reason. */
  readonly refusals: readonly { readonly reason: string; readonly count: number }[];
  /** The ids of those rows, by reason. */
  readonly refused: readonly (readonly [reason: string, ids: readonly string[]])[];
  readonly warnings: readonly string[];
  /** Undoes what was written. */
  readonly undo?: string;
}

/** What would become of a typed text. */
export interface Verdict {
  /** Why it cannot be saved. */
  readonly fault?: string;
  /** What `check` would still say of it. */
  readonly warnings?: readonly string[];
  /** The whole text that the fields make. */
  readonly text?: string;
}

/** A source text as a change from an earlier one. */
export type WordDiff = readonly { readonly kind: "same" | "removed" | "added"; readonly text: string }[];

/** What helps to decide on a row. */
export interface RowContext {
  /** For each source text that changed after the translation was written. */
  readonly changes: readonly WordDiff[];
  readonly cultures: readonly { readonly state: State; readonly text: CultureText }[];
  readonly similar: readonly { readonly source: CultureText; readonly translation: CultureText }[];
  readonly glossary: readonly { readonly source: string; readonly target: string }[];
}

/** With no refusal and no conflict, the text is saved. */
export interface Saving {
  readonly undo?: string;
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
  readonly state?: "idle" | "working" | "waiting" | "paused";
  /** What it waits for, or why it has paused. */
  readonly cause?: string;
  /** The first of the keys that wait for a service. */
  readonly waiting?: readonly { readonly key: string; readonly cultures: readonly string[] }[];
  readonly waitingCount?: number;
  /** Keys that the code no longer uses. */
  readonly unused?: readonly { readonly catalog: string; readonly key: string; readonly doubt?: string }[];
  readonly errors: readonly Problem[];
}

/** A change to keys in every culture, as `rename`, `remove` and `prune` make it. Keys are as reports print them. */
export type Chore =
  | { readonly kind: "rename"; readonly catalog: string; readonly key: string; readonly to: string }
  | { readonly kind: "remove"; readonly catalog: string; readonly key: string }
  | { readonly kind: "orphans" | "unused" };

/** What a chore would change, or has changed. */
export interface ChoreReport {
  readonly total: number;
  /** The first of the entries. */
  readonly entries: readonly {
    readonly place: string;
    readonly key: string;
    readonly text: string;
    readonly isPersons: boolean;
  }[];
  readonly problems: readonly string[];
  /** Stands for all the entries, so that a chore changes only what was shown. */
  readonly digest: string;
  readonly isDone: boolean;
}

export interface IgnoredKeyView {
  readonly id: string;
  readonly catalog?: string;
  /** None for a personal text, which is not stored. `note` then says what it was. */
  readonly key?: string;
  readonly note?: string;
}

export interface Pulse {
  /** It changes when the view may have. */
  readonly revision: number;
  readonly progress?: { readonly done: number; readonly total: number };
  /** Another run holds the project's lock. */
  readonly isWaiting: boolean;
  readonly daemon?: DaemonView;
}

/** `isNew`: the project does not have the culture yet. */
export type Scope = Pick<Filter, "culture" | "catalog"> & { readonly isNew?: boolean };
type Call<Body, Reply> = { readonly body: Body; readonly reply: Reply };
type Empty = Record<never, never>;

export interface Calls {
  /** The page that the anchor is on, or else the one at `offset`. */
  view: Call<RowQuery & { offset: number; anchor?: Anchor; reread: boolean }, View>;
  matches: Call<RowQuery, readonly RowRef[]>;
  context: Call<{ id: string }, RowContext>;
  /** The places in the code that use the row's key. The first call scans the code. */
  places: Call<{ id: string }, readonly string[]>;
  pulse: Call<Empty, Pulse>;
  verify: Call<{ id: string } & ({ text: string } | Typed), Verdict>;
  /** A `text` that is the stored one approves it. */
  edit: Call<RowRef & ({ text: string } | Typed), Saving>;
  /** `rows`: only these of the step's rows. */
  undo: Call<{ step: string; rows?: readonly string[] }, Changes>;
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
  ignored: Call<Empty, readonly IgnoredKeyView[]>;
  unignore: Call<{ id: string }, Empty>;
  /** Without the digest of a report that still holds, it only reports. */
  chore: Call<{ chore: Chore; digest?: string }, ChoreReport>;
  /** Lists it in the settings, where they list the cultures. Otherwise it stays new until a fill makes its files. */
  addCulture: Call<{ name: string }, { culture: string; isNew: boolean }>;
}

export type BodyOf<Name extends keyof Calls> = Calls[Name]["body"];
export type ReplyOf<Name extends keyof Calls> = Calls[Name]["reply"];
