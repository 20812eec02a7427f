import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ElementKind } from '../../../graph/graph';
import { SIDES } from '../../../graph/side';
import type { DiffSnapshot } from '../../../protocol/diff-view';
import { Check, Select } from '../../shared/controls';
import { useRemembered } from '../../shared/host';
import { Menu } from '../../shared/menu';
import type { GroupFolding } from './groups';
import { BY_ID, NO_LABEL, type LabelChoices } from '../../../picture/labels';
import type { Direction, SheetRequest, Style } from '../../../picture/sheet';

export type DrawingChoices = Pick<SheetRequest, 'labels' | 'isFlipped' | 'direction' | 'showsWholeText'>;

export interface Choices extends DrawingChoices {
  isPlain: boolean;
  setPlain(isPlain: boolean): void;
  setLabels(labels: LabelChoices): void;
  setFlipped(isFlipped: boolean): void;
  setDirection(direction: Direction | undefined): void;
  setWholeText(showsWholeText: boolean): void;
}

const MAX_SAMPLES = 500;
const MAX_NAMES = 200;
const DIRECTIONS: [Direction | '', string][] = [
  ['', 'Automatic'],
  ['DOWN', 'Down'],
  ['RIGHT', 'Right'],
  ['UP', 'Up'],
  ['LEFT', 'Left'],
];

export function useChoices(): Choices {
  const [labels, setLabels] = useRemembered<LabelChoices>('labels', {});
  const [isPlain, setPlain] = useRemembered('plain', false);
  const [isFlipped, setFlipped] = useRemembered('flipped', false);
  const [direction, setDirection] = useRemembered<Direction | undefined>('direction', undefined);
  const [showsWholeText, setWholeText] = useRemembered('wholeText', false);
  return {
    isPlain,
    setPlain,
    labels,
    setLabels,
    isFlipped,
    direction,
    showsWholeText,
    setFlipped,
    setDirection,
    setWholeText,
  };
}

interface OptionsProps {
  style: Style;
  snapshot: DiffSnapshot;
  choices: Choices;
  groups: GroupFolding;
  canFlip: boolean;
  onLayOut(): void;
}

export function Options({ style, snapshot, choices, groups, canFlip, onLayOut }: OptionsProps): JSX.Element {
  const names = useMemo(
    () => ({ node: attributeNames(snapshot, 'nodes'), edge: attributeNames(snapshot, 'edges') }),
    [snapshot.first, snapshot.second],
  );
  const labelPicker = (element: ElementKind, label: string): JSX.Element => (
    <Select
      label={label}
      value={choices.labels[element] ?? ''}
      options={[
        ['', 'Automatic'],
        ...(element === 'node' ? [[BY_ID, '(id)'] as [string, string]] : []),
        [NO_LABEL, '(none)'],
        ...names[element].map((name): [string, string] => [`.${name}`, name]),
      ]}
      onChange={choice => choices.setLabels({ ...choices.labels, [element]: choice || undefined })}
    />
  );
  return (
    <Menu label="Picture options" icon="options">
      {labelPicker('node', 'Node labels')}
      {names.edge.length > 0 && labelPicker('edge', 'Edge labels')}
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
      <Check
        label="The files' own colours"
        value={!choices.isPlain}
        onChange={shows => choices.setPlain(!shows)}
      />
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

function attributeNames(snapshot: DiffSnapshot, list: 'nodes' | 'edges'): string[] {
  const samples = SIDES.flatMap(side => {
    const all = snapshot[side][list];
    return all.filter((_, at) => at % Math.ceil(all.length / MAX_SAMPLES) === 0);
  });
  return [...new Set(samples.flatMap(({ attributes }) => attributes.map(([name]) => name)))].slice(
    0,
    MAX_NAMES,
  );
}
