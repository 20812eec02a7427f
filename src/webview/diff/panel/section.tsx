import type { ComponentChildren, JSX } from 'preact';
import { useRemembered } from '../../shared/host';

export function Section({
  name,
  title = name,
  startsOpen,
  children,
}: {
  name: string;
  /** What it shows while closed, if that is more than its name. */
  title?: ComponentChildren;
  startsOpen: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const [isOpen, setOpen] = useRemembered(`section ${name}`, startsOpen);
  return (
    <details
      class={title === name ? '' : 'wordy'}
      open={isOpen}
      onToggle={event => setOpen(event.currentTarget.open)}
    >
      <summary>{title}</summary>
      {children}
    </details>
  );
}
