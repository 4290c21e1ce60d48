/** Set LOCSYNC_SEED to try other sequences. */
export const seed = Number(process.env.LOCSYNC_SEED ?? 1);

/** Gives a function that draws whole numbers below a bound, the same in every run. */
export function drawing(from: number) {
  let state = (from * 7919) % 2_147_483_647 || 1;
  return (below: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}
