import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { IconButton, type IconName } from './icon';

interface MenuProps {
  label: string;
  icon: IconName;
  /** Its controls stand in the bar itself. */
  spreads?: boolean;
  children: ComponentChildren;
}

/** A button that opens a sheet of controls. Escape closes it, as does a click or the focus going elsewhere, or a choice from a list of class `command`. */
export function Menu({ label, icon, spreads, children }: MenuProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const leave = ({ target }: Event): void => {
      if (!menu.current!.contains(target as Node)) setOpen(false);
    };
    const events = isOpen ? ['pointerdown', 'focusin'] : [];
    for (const name of events) addEventListener(name, leave);
    return () => events.forEach(name => removeEventListener(name, leave));
  }, [isOpen]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !isOpen) return;
    event.stopPropagation();
    setOpen(false);
    menu.current!.querySelector('button')!.focus();
  };
  return (
    <div class={`menu ${spreads ? 'spreads' : ''} ${isOpen ? 'open' : ''}`} ref={menu} onKeyDown={onKeyDown}>
      <IconButton icon={icon} label={label} expanded={isOpen} onClick={() => setOpen(!isOpen)} />
      <div
        class="menu-items"
        onChange={({ target }) => (target as Element).closest('.command') && setOpen(false)}
      >
        {children}
      </div>
    </div>
  );
}
