export type Segment = string | number;

export type JsonNode = Scalar | Container;

export interface Scalar {
  readonly kind: "string" | "number" | "boolean" | "null";
  readonly start: number;
  readonly end: number;
  /** A string's value, or else the literal as it is spelled. */
  readonly text: string;
}

export interface Container {
  readonly kind: "object" | "array";
  readonly start: number;
  readonly end: number;
  /** Behind the opening bracket and any comment that ends its line. */
  readonly headEnd: number;
  readonly members: readonly Member[];
}

/** A property of an object, or an element of an array. */
export interface Member {
  readonly segment: Segment;
  readonly start: number;
  /** Equal to `start` in an array. */
  readonly keyEnd: number;
  readonly value: JsonNode;
  /** The offset of the comma that follows. It lies beyond `end` where commas start their lines. */
  readonly comma: number | undefined;
  /** Behind the value, and the comma and comments that share its line. */
  readonly end: number;
  readonly comment: string | undefined;
}

export function isContainer(node: JsonNode | undefined): node is Container {
  return node?.kind === "object" || node?.kind === "array";
}

const indexes = new WeakMap<Container, ReadonlyMap<Segment, Member>>();

/** Of a repeated key the last counts, as in `JSON.parse`. */
export function membersOf(node: JsonNode | undefined): ReadonlyMap<Segment, Member> {
  if (!isContainer(node)) return new Map();
  const known = indexes.get(node);
  if (known) return known;
  const members = new Map<Segment, Member>();
  for (const member of node.members) members.set(member.segment, member);
  if (members.size > 100) indexes.set(node, members);
  return members;
}
