import type { ComponentChildren, JSX } from 'preact';
import { useRemembered } from '../../shared/host';

export function Section({
  title,
  startsOpen,
  children,
}: {
  title: string;
  startsOpen: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const [isOpen, setOpen] = useRemembered(`section ${title}`, startsOpen);
  return (
    <details open={isOpen} onToggle={event => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}
