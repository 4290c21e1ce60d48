import type { JSX } from "preact";

const paths = {
  approve: "M3 8.5 6.5 12 13 4.5",
  edit: "M2.5 13.5 3.2 10.3 11.2 2.3 13.7 4.8 5.7 12.8Z M9.5 4 12 6.5",
  again: "M13.2 6.2 A5.5 5.5 0 1 0 13 10.3 M13.5 2.5 V6.3 H9.7",
  previous: "M10 3 5 8 10 13",
  next: "M6 3 11 8 6 13",
  close: "M4 4 12 12 M12 4 4 12",
};

interface IconButtonProps {
  readonly icon: keyof typeof paths;
  readonly label: string;
  /** Its shortcut, for the tooltip. */
  readonly keys?: string;
  readonly disabled?: boolean;
  readonly tabIndex?: number;
  onClick(): void;
}

export function IconButton({ icon, label, keys, ...rest }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="icon" aria-label={label} title={keys ? `${label} (${keys})` : label} {...rest}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={paths[icon]} />
      </svg>
    </button>
  );
}
