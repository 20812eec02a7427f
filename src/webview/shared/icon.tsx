import swap from '@vscode/codicons/src/icons/arrow-swap.svg';
import down from '@vscode/codicons/src/icons/arrow-down.svg';
import up from '@vscode/codicons/src/icons/arrow-up.svg';
import left from '@vscode/codicons/src/icons/chevron-left.svg';
import right from '@vscode/codicons/src/icons/chevron-right.svg';
import close from '@vscode/codicons/src/icons/close.svg';
import pause from '@vscode/codicons/src/icons/debug-pause.svg';
import flip from '@vscode/codicons/src/icons/fold.svg';
import plot from '@vscode/codicons/src/icons/graph-line.svg';
import proven from '@vscode/codicons/src/icons/pass.svg';
import play from '@vscode/codicons/src/icons/play.svg';
import refresh from '@vscode/codicons/src/icons/refresh.svg';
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
  flip,
  plot,
  proven,
  play,
  refresh,
  fit,
  warning,
  zoomIn,
  zoomOut,
};

export function Icon({ name }: { name: keyof typeof ICONS }): JSX.Element {
  return <span class="icon" aria-hidden="true" dangerouslySetInnerHTML={{ __html: ICONS[name] }} />;
}

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, disabled, pressed, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
