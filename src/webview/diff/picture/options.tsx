import type { JSX } from 'preact';
import type { ElementKind } from '../../../graph/graph';
import { Check, Select } from '../../shared/controls';
import { useRemembered } from '../../shared/host';
import { Menu } from '../../shared/menu';
import type { GroupFolding } from './groups';
import { BY_ID, NO_LABEL, type Labels } from './labels';
import type { Direction, SheetRequest, Style } from './sheet';

export type DrawingChoices = Pick<SheetRequest, 'isFlipped' | 'direction' | 'showsWholeText'>;

export interface Choices extends DrawingChoices {
  setFlipped(isFlipped: boolean): void;
  setDirection(direction: Direction | undefined): void;
  setWholeText(showsWholeText: boolean): void;
}

const DIRECTIONS: [Direction | '', string][] = [
  ['', 'Automatic'],
  ['DOWN', 'Down'],
  ['RIGHT', 'Right'],
  ['UP', 'Up'],
  ['LEFT', 'Left'],
];

export function useChoices(): Choices {
  const [isFlipped, setFlipped] = useRemembered('flipped', false);
  const [direction, setDirection] = useRemembered<Direction | undefined>('direction', undefined);
  const [showsWholeText, setWholeText] = useRemembered('wholeText', false);
  return { isFlipped, direction, showsWholeText, setFlipped, setDirection, setWholeText };
}

interface OptionsProps {
  style: Style;
  labels: Labels;
  choices: Choices;
  groups: GroupFolding;
  canFlip: boolean;
  onLayOut(): void;
}

export function Options({ style, labels, choices, groups, canFlip, onLayOut }: OptionsProps): JSX.Element {
  const labelPicker = (element: ElementKind, label: string): JSX.Element => (
    <Select
      label={label}
      value={labels[element]}
      options={[
        ...(element === 'node' ? [[BY_ID, '(id)'] as [string, string]] : []),
        [NO_LABEL, '(none)'],
        ...labels.names[element].map((name): [string, string] => [`.${name}`, name]),
      ]}
      onChange={choice => labels.choose(element, choice)}
    />
  );
  return (
    <Menu label="Picture options" icon="options">
      {labelPicker('node', 'Node labels')}
      {labels.names.edge.length > 0 && labelPicker('edge', 'Edge labels')}
      {style === 'diagram' && (
        <Select
          label="Direction"
          value={choices.direction ?? ''}
          options={DIRECTIONS}
          onChange={direction => choices.setDirection((direction as Direction) || undefined)}
        />
      )}
      {style !== 'network' && (
        <Check label="Long texts in full" value={choices.showsWholeText} onChange={choices.setWholeText} />
      )}
      {canFlip && <Check label="Flip upside down" value={choices.isFlipped} onChange={choices.setFlipped} />}
      {style !== 'network' && groups.hasGroups && (
        <button onClick={() => groups.setAll(!groups.folded.size)}>
          {groups.folded.size ? 'Unfold all groups' : 'Fold all groups'}
        </button>
      )}
      {style !== 'drawn' && <button onClick={onLayOut}>Lay out again</button>}
    </Menu>
  );
}
