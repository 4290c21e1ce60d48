import { setFlagsFromString } from "node:v8";

/**
 * V8 lets a busy heap grow to four times what is alive, and its young part to 48 MB. That suits a short run, and
 * would double what a daemon holds all day.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=50");
}
