import type { OnWait } from "../../operations/underLock.ts";
import type { GlobalFlags } from "../flags.ts";
import { Progress } from "./Progress.ts";

export function waitNotice({ quiet }: GlobalFlags): OnWait | undefined {
  return quiet ? undefined : (event) => new Progress().show(event);
}
