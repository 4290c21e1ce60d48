import type { ComponentChildren, JSX } from "preact";

interface EmptyProps {
  readonly title: string;
  readonly text?: string;
  readonly isAlert?: boolean;
  readonly children?: ComponentChildren;
}

export function Empty({ title, text, isAlert, children }: EmptyProps): JSX.Element {
  return (
    <div class="empty" role={isAlert ? "alert" : "status"}>
      <h2>{title}</h2>
      {text && <p>{text}</p>}
      {children}
    </div>
  );
}
