import { render } from "preact";
import { Browsing } from "./Browsing.ts";
import { Deciding } from "./Deciding.ts";
import { readFilter } from "./filterInAddress.ts";
import { Model } from "./Model.ts";
import { App } from "./parts/App.tsx";
import { resume, suspend } from "./resume.ts";
import { runShortcut } from "./shortcuts.ts";
import { TypingGuard } from "./TypingGuard.ts";

const root = document.getElementById("app") as HTMLElement;
const model: Model = new Model(readFilter(), () => render(<App {...controls} />, root));
const browsing = new Browsing(model);
const controls = { model, browsing, deciding: new Deciding(model, browsing), guard: new TypingGuard() };

document.addEventListener("keydown", (event) => runShortcut(event, controls));
document.addEventListener("pointerdown", () => controls.guard.reset());
// Whoever comes back to the page may have been editing the files.
addEventListener("focus", () => void browsing.load(true));
// Another project on the same port differs only in its token, and the browser does not reload for that.
addEventListener("hashchange", () => location.reload());
addEventListener("beforeunload", (event) => {
  if (model.hasUnstoredDraft || model.state.pending.size > 0) event.preventDefault();
});
addEventListener("pagehide", () => suspend(controls));

void resume(controls);
void browsing.follow();
