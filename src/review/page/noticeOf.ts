import { count } from "../../wording/count.ts";
import type { Changes } from "../protocol.ts";
import type { Notice } from "./Model.ts";

const mostReasons = 5;

/** `done` is the verb in the past, and `unchanged` says why a text needed nothing. */
export function noticeOf({ written, same, refusals, warnings }: Changes, done: string, unchanged: string): Notice {
  const refused = refusals.reduce((total, each) => total + each.count, 0);
  const sentences = [
    written > 0 && `${done} ${count(written, "text")}.`,
    same > 0 && `${count(same, "text")} ${unchanged}.`,
    refused > 0 && `${count(refused, "text")} left unchanged.`,
  ];
  const reasons = refusals
    .slice(0, mostReasons)
    .map((each) => (refused === 1 ? each.reason : `${count(each.count, "text")}: ${each.reason}`));
  const lines = [...reasons, ...warnings];
  return { isBad: lines.length > 0, title: sentences.filter(Boolean).join(" "), lines };
}
