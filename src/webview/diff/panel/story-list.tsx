import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { GLYPHS, titleOf } from '../../../diff/describe';
import type { IndexedStory } from '../../../story/story';
import { formatShortCost } from '../../../graph/wording';
import { Icon } from '../../shared/icon';
import type { Selection } from '../model';
import type { Union } from '../../../picture/union';
import { entriesOf, pathTo, pathToAll, treeOf, type ListEntry, type StoryItem } from './entries';
import { OperationDetails } from './operation-row';
import { PhraseText } from '../../shared/phrase';
import { VirtualList } from './virtual-list';

/** The story's list, and the place in it. A row that stands for many operations can be the place too. */
export interface StoryCursor {
  entries: ListEntry[];
  /** The entry's index, or -1. */
  place: number;
  row?: StoryItem;
  moveTo(place: number): void;
  toggle(place: number, wantsOpen?: boolean): void;
}

export function useStoryCursor(story: IndexedStory, union: Union, selection: Selection): StoryCursor {
  const tree = useMemo(() => treeOf(story, union), [story]);
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [chosen, choose] = useState<{ key: string; at?: number; tree: StoryItem[] }>();
  const isOwn = chosen !== undefined && chosen.at === selection.at;
  const path = useMemo(() => {
    if (selection.at !== undefined) return isOwn && chosen.tree === tree ? [] : pathTo(selection.at, tree);
    // After an edit or a swap, the row for several elements may be about others, or have another subject.
    return chosen?.tree === tree ? [] : pathToAll(selection.all, tree);
  }, [isOwn, chosen, selection.at, selection.all, tree]);
  useEffect(() => {
    if (path.length > 1) setOpen(old => new Set([...old, ...path.slice(0, -1)]));
  }, [path.join()]);
  const entries = useMemo(() => entriesOf(tree, open), [tree, open]);
  const key = path.at(-1) ?? (isOwn ? chosen.key : undefined);
  const place = useMemo(() => entries.findIndex(entry => entry.key === key), [entries, key]);
  return {
    entries,
    place,
    row: entries[place]?.row,
    moveTo(next) {
      const { key, row } = entries[next];
      choose({ key, at: row.at, tree });
      // The unchanged elements are too many to highlight.
      selection.setAll(row.status === 'unchanged' || row.operations.length < 2 ? [] : row.operations, row.at);
    },
    toggle(at, wantsOpen = !entries[at].isOpen) {
      const { key, row } = entries[at];
      if (row.canUnfold)
        setOpen(new Set(wantsOpen ? [...open, key] : [...open].filter(other => other !== key)));
    },
  };
}

interface StoryListProps {
  cursor: StoryCursor;
  union: Union;
  selection: Selection;
  fresh: Set<number>;
}

export function StoryList({ cursor, union, selection, fresh }: StoryListProps): JSX.Element {
  const { entries, place } = cursor;
  const items = useMemo(() => [...entries.keys()], [entries]);
  return (
    <VirtualList
      label="Changes"
      items={items}
      selected={place < 0 ? undefined : place}
      renderItem={at => (
        <StoryRow
          entry={entries[at]}
          union={union}
          isSelected={at === place}
          isFresh={!entries[at].isQuiet && entries[at].row.operations.some(each => fresh.has(each))}
          onToggle={() => cursor.toggle(at)}
        />
      )}
      onSelect={cursor.moveTo}
      onClick={at => entries[at].row.at === undefined && cursor.toggle(at)}
      onUnfold={cursor.toggle}
      onOpen={at => {
        const { row } = entries[at];
        if (row.at === undefined) cursor.toggle(at);
        else selection.open(row.at, 'second');
      }}
    />
  );
}

/** Every attribute of the selected element would push the next changes out of sight, so it takes a click. */
function Whole({ union, at }: { union: Union; at: number }): JSX.Element {
  const [isShown, show] = useState(false);
  return (
    <div class="whole">
      {isShown ? (
        <>
          <div class="ids">{titleOf(union.operations[at])}</div>
          <OperationDetails union={union} at={at} isWhole />
        </>
      ) : (
        <span class="more" onClick={() => show(true)}>
          All attributes, and the reasons for the cost
        </span>
      )}
    </div>
  );
}

interface StoryRowProps {
  entry: ListEntry;
  union: Union;
  isSelected: boolean;
  isFresh: boolean;
  onToggle(): void;
}

function StoryRow({ entry, union, isSelected, isFresh, onToggle }: StoryRowProps): JSX.Element {
  const { row, depth, isOpen, isQuiet } = entry;
  const [title, details] = useMemo(() => [row.title(), row.details()] as const, [row]);
  const cost = useMemo(() => row.operations.reduce((sum, at) => sum + union.operations[at].cost, 0), [row]);
  const status = isQuiet && row.status !== 'unchanged' ? 'free' : row.status;
  const toggle = (event: MouseEvent): void => {
    event.stopPropagation();
    onToggle();
  };
  return (
    <div class={`operation ${status}`} style={{ marginLeft: 14 * depth }}>
      <span class="sign" role="img" aria-label={row.status}>
        {row.status === 'unchanged' && row.at === undefined ? '' : GLYPHS[row.status]}
      </span>
      <span class="title">
        <PhraseText phrase={title} /> {isFresh && <span class="tag fresh">new</span>}
      </span>
      <span class="group">
        {!isQuiet && cost > 0 && row.showsCost && <span class="number muted">{formatShortCost(cost)}</span>}
        {row.canUnfold && (
          <span
            class={`twisty ${isOpen ? 'open' : ''}`}
            role="img"
            aria-label={isOpen ? 'unfolded' : 'folded'}
            onClick={toggle}
            onDblClick={event => event.stopPropagation()}
          >
            <Icon name="right" />
          </span>
        )}
      </span>
      <div class="details">
        {!(isOpen && row.at === undefined) &&
          details.map(phrase => (
            <div>
              <PhraseText phrase={phrase} />
            </div>
          ))}
        {isSelected && row.at !== undefined && <Whole union={union} at={row.at} />}
      </div>
    </div>
  );
}
