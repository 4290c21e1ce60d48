import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { count, grouped } from "../../../wording/count.ts";
import { messageOf } from "../../../wording/messageOf.ts";
import type { Estimate } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import type { Notice, OpenDialog } from "../Model.ts";
import { catalogName, cultureName } from "../words.ts";
import { closeDialog, Dialog } from "./Dialog.tsx";
import { Translation } from "./Runs.tsx";

type Request = Extract<OpenDialog, { kind: "fill" | "retranslate" }>;

/** Shows what a service would get, and sends it once the person agrees. */
export function SendDialog({
  model,
  browsing,
  deciding,
  request,
}: Controls & { readonly request: Request }): JSX.Element {
  const [estimate, setEstimate] = useState<Estimate>();
  const [fault, setFault] = useState<string>();
  const [isSending, setSending] = useState(false);
  const [agreeButton, leaveButton] = [useRef<HTMLButtonElement>(null), useRef<HTMLButtonElement>(null)];
  const replaced = request.kind === "retranslate" ? request.replaced : undefined;
  const progress = model.state.pulse?.progress;

  useEffect(() => void estimateOf(request).then(setEstimate, (error: unknown) => setFault(messageOf(error))), []);
  // A hasty Enter must not cost a person's text, or agree to a sum that has grown.
  useLayoutEffect(
    () => ((replaced || fault ? null : agreeButton.current) ?? leaveButton.current)?.focus(),
    [estimate, isSending],
  );

  async function agree(agreed: Estimate): Promise<void> {
    setSending(true);
    setFault(undefined);
    try {
      if (request.kind === "retranslate") {
        const { rows } = request;
        await deciding.retranslated(rows, await ask("retranslate", { rows, replacesPerson: replaced !== undefined }));
        return close();
      }
      const { isDone, ...result } = await ask("fill", { ...request, characters: agreed.characters });
      if (isDone) {
        await browsing.load();
        model.set({ notice: fillNotice(result) });
        return close();
      }
      setEstimate(result);
      setFault("Nothing was sent: more is missing now than was counted.");
    } catch (error) {
      setFault(messageOf(error));
    }
    setSending(false);
  }

  function close(): void {
    if (model.state.dialog === request) closeDialog(model);
  }

  const stop = (): void => void ask("stop", {}).catch((error: unknown) => setFault(messageOf(error)));
  const canAgree = estimate !== undefined && estimate.texts > 0;
  return (
    <Dialog model={model} title={titleOf(request)} onEscape={isSending ? stop : undefined}>
      <div class="estimate" aria-live="polite">
        {fault && <p class="fault">{fault}</p>}
        {replaced && (
          <div class="conflict">
            <strong>This replaces a person's text.</strong>
            <Translation row={replaced} />
          </div>
        )}
        {estimate ? <Cost {...estimate} /> : !fault && <p>Counting…</p>}
        {isSending && <progress aria-label="Translating" max={progress?.total || 1} value={progress?.done ?? 0} />}
      </div>
      <div class="buttons">
        {canAgree && !isSending && (
          <button ref={agreeButton} type="button" class="primary" onClick={() => agree(estimate)}>
            Translate {count(estimate.texts, "text")}
          </button>
        )}
        <button ref={leaveButton} type="button" onClick={isSending ? stop : () => closeDialog(model)}>
          {isSending ? "Stop" : canAgree || (!estimate && !fault) ? "Cancel" : "Close"}
        </button>
      </div>
    </Dialog>
  );
}

function Cost({ texts, reused, characters, providers, failed, reasons }: Estimate): JSX.Element {
  return (
    <>
      {characters > 0 ? (
        <p class="cost">
          <strong>{count(characters, "character")}</strong> will be sent to {providers.join(", ")}.
        </p>
      ) : (
        <p class="cost">{texts > 0 ? "Nothing will be sent." : "There is nothing to translate."}</p>
      )}
      {reused > 0 && (
        <p>
          Known already, and free: {count(reused, "text")} of {grouped(texts)}.
        </p>
      )}
      {failed > 0 && <p>{count(failed, "text")} will be left unchanged.</p>}
      {reasons.map((reason) => (
        <small key={reason}>{reason}</small>
      ))}
    </>
  );
}

function titleOf(request: Request): string {
  if (request.kind === "retranslate") return `Retranslate ${count(request.rows.length, "text")}`;
  const culture = request.culture ? cultureName(request.culture) : "all cultures";
  return `Fill ${culture}${request.catalog && ` in ${catalogName(request.catalog)}`}`;
}

function estimateOf(request: Request): Promise<Estimate> {
  if (request.kind === "fill") return ask("estimateFill", request);
  return ask("estimateRetranslate", { rows: request.rows, replacesPerson: request.replaced !== undefined });
}

function fillNotice(result: Estimate): Notice {
  const left = result.failed > 0 ? ` ${count(result.failed, "text")} left untranslated.` : "";
  return {
    isBad: result.reasons.length > 0,
    title: `Filled ${count(result.texts, "text")}.${left}`,
    lines: result.reasons,
  };
}
