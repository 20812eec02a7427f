import swap from '@vscode/codicons/src/icons/arrow-swap.svg';
import down from '@vscode/codicons/src/icons/arrow-down.svg';
import up from '@vscode/codicons/src/icons/arrow-up.svg';
import left from '@vscode/codicons/src/icons/chevron-left.svg';
import right from '@vscode/codicons/src/icons/chevron-right.svg';
import close from '@vscode/codicons/src/icons/close.svg';
import pause from '@vscode/codicons/src/icons/debug-pause.svg';
import more from '@vscode/codicons/src/icons/ellipsis.svg';
import list from '@vscode/codicons/src/icons/list-unordered.svg';
import options from '@vscode/codicons/src/icons/settings.svg';
import picture from '@vscode/codicons/src/icons/type-hierarchy-sub.svg';
import plot from '@vscode/codicons/src/icons/graph-line.svg';
import proven from '@vscode/codicons/src/icons/pass.svg';
import play from '@vscode/codicons/src/icons/play.svg';
import fit from '@vscode/codicons/src/icons/screen-full.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import zoomIn from '@vscode/codicons/src/icons/zoom-in.svg';
import zoomOut from '@vscode/codicons/src/icons/zoom-out.svg';
import type { JSX } from 'preact';

const ICONS = {
  swap,
  down,
  up,
  left,
  right,
  close,
  pause,
  more,
  list,
  options,
  picture,
  plot,
  proven,
  play,
  fit,
  warning,
  zoomIn,
  zoomOut,
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return <span class="icon" aria-hidden="true" dangerouslySetInnerHTML={{ __html: ICONS[name] }} />;
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  disabled?: boolean;
  pressed?: boolean;
  expanded?: boolean;
  onClick(): void;
}

export function IconButton({
  icon,
  label,
  disabled,
  pressed,
  expanded,
  onClick,
}: IconButtonProps): JSX.Element {
  return (
    <button
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
