export const states = ["human", "machine", "inherited", "missing", "outdated", "invalid", "orphan"] as const;

export type State = (typeof states)[number];
