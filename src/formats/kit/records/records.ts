import type { Key } from "../../../catalog/key.ts";
import type { XmlElement } from "../xml/element.ts";

/** An XML file whose root holds one element for each key. */
export interface RecordFile<Item extends XmlRecord = XmlRecord> {
  readonly xml: string;
  readonly root: XmlElement;
  readonly records: readonly Item[];
}

export interface XmlRecord {
  readonly key: Key;
  readonly text: string;
  readonly element: XmlElement;
}
