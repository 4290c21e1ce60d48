import type { Controls } from "./controls.ts";

interface Shortcut {
  /** As `KeyboardEvent.key` names them. */
  readonly keys: readonly string[];
  readonly label: string;
  /** It acts on the active row, so it needs the focus there, or a selection. */
  readonly needsRow?: boolean;
  run(controls: Controls): unknown;
}

export const shortcuts: readonly Shortcut[] = [
  { keys: ["j", "ArrowDown"], label: "Next row", run: (controls) => move(controls, 1) },
  { keys: ["k", "ArrowUp"], label: "Previous row", run: (controls) => move(controls, -1) },
  { keys: ["n"], label: "Next page", run: ({ browsing }) => browsing.turnPage(1) },
  { keys: ["p"], label: "Previous page", run: ({ browsing }) => browsing.turnPage(-1) },
  { keys: ["Home"], label: "First row", run: ({ browsing }) => browsing.goTo(0) },
  { keys: ["End"], label: "Last row", run: ({ browsing }) => browsing.goTo(Number.POSITIVE_INFINITY) },
  { keys: ["e", "Enter"], label: "Edit", needsRow: true, run: ({ deciding }) => deciding.edit() },
  { keys: ["a"], label: "Approve, and move on", needsRow: true, run: ({ deciding }) => deciding.approve() },
  { keys: ["r"], label: "Retranslate", needsRow: true, run: ({ deciding }) => deciding.retranslate() },
  { keys: ["f"], label: "Fill what is missing", run: ({ deciding }) => deciding.fill() },
  { keys: ["x", " "], label: "Select the row", needsRow: true, run: toggleRow },
  { keys: ["*"], label: "Select all that match", run: ({ browsing }) => browsing.selectMatches() },
  { keys: ["Escape"], label: "Select none", run: ({ model }) => model.set({ selected: new Map(), notice: undefined }) },
  { keys: ["/"], label: "Search", run: () => document.querySelector<HTMLInputElement>("[type=search]")?.select() },
  { keys: ["g"], label: "Read the files again", run: ({ browsing }) => browsing.load(true) },
  { keys: ["?"], label: "Show these keys", run: ({ deciding }) => deciding.open({ kind: "keys" }) },
];

export function runShortcut(event: KeyboardEvent, controls: Controls): void {
  const target = event.target as HTMLElement;
  const { dialog, selected, view } = controls.model.state;
  // Windows reports AltGr, which some layouts need for `*` and `/`, as Ctrl and Alt.
  const isModified = (event.ctrlKey || event.altKey || event.metaKey) && !event.getModifierState("AltGraph");
  const isTyping = target.closest("input:not([type=checkbox]), select, .editor");
  if (!view || dialog || isModified || isTyping || event.defaultPrevented) return;
  if ((event.key === "Enter" || event.key === " ") && !target.matches("tr")) return;
  const shortcut = shortcuts.find(({ keys }) => keys.includes(event.key));
  if (!shortcut || (shortcut.needsRow && !target.closest("tbody") && selected.size === 0)) return;
  event.preventDefault();
  // A key that is held down, or that outruns the page, would act on rows that nobody has read.
  if (!shortcut.needsRow || !(event.repeat || controls.browsing.isTurning)) shortcut.run(controls);
}

function move({ browsing }: Controls, by: number): Promise<void> {
  return browsing.step(document.activeElement?.closest("tbody") ? by : 0);
}

function toggleRow({ model, browsing }: Controls): void {
  const row = model.activeRow;
  if (row?.can.edit) browsing.select([row], !model.state.selected.has(row.id));
}
