import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { fitLine } from '../../../story/wording/fit-line';
import { textOf } from '../../../story/wording/phrase';
import { openingOf, whyCountsDiffer } from '../../../story/wording/opening';
import type { IndexedStory } from '../../../story/story';
import { plural } from '../../../graph/wording';
import { TakeOverBar } from '../../editing/take-over-bar';
import { isInEditor, useRemembered } from '../../shared/host';
import { IconButton } from '../../shared/icon';
import { useKeys } from '../keys';
import type { DiffModel, Selection } from '../model';
import type { Union } from '../../../picture/union';
import { Breakdown } from './breakdown';
import { filtered, isFiltering, NO_FILTER } from './filter';
import { FilterBar } from './filter-bar';
import { OperationRow } from './operation-row';
import { Parameters } from './parameters';
import { PhraseText } from '../../shared/phrase';
import { RoleEditor } from './roles';
import { Section } from './section';
import { SelectionBar } from './selection-bar';
import { StoryList, useStoryCursor } from './story-list';
import { VirtualList } from './virtual-list';

/** Up to this width, as the style sheets have it, the list lies below the picture and needs the room. */
const NARROW = 820;

interface SidePanelProps {
  model: DiffModel;
  union: Union;
  story: IndexedStory;
  selection: Selection;
  fresh: Set<number>;
}

export function SidePanel({ model, union, story, selection, fresh }: SidePanelProps): JSX.Element {
  const { comparison, isPreview } = union.snapshot;
  const { breakdown, distance, fit } = comparison;
  const cursor = useStoryCursor(story, union, selection);
  const [filter, setFilter] = useRemembered('filter', NO_FILTER);
  const [wantsFilter, showFilter] = useState(false);
  const isBrief = !isPreview && filter.order === 'story' && !isFiltering(filter);
  const items = useMemo(() => (isBrief ? [] : filtered(union, filter)), [union, filter]);
  useEffect(() => {
    if (!isBrief && selection.at !== undefined && !items.includes(selection.at))
      setFilter({ ...NO_FILTER, order: filter.order });
  }, [selection.at]);

  // N and P step through the rows of the story, or else through the operations listed.
  const stops = useMemo(
    () =>
      isBrief
        ? [...cursor.entries.keys()].filter(at => cursor.entries[at].row.status !== 'unchanged')
        : items.filter(at => union.status[at] !== 'unchanged'),
    [items, cursor.entries],
  );
  const go = (by: 1 | -1) => (): void => {
    const place = stops.indexOf(isBrief ? cursor.place : (selection.at ?? -1));
    const next = stops.at((place < 0 ? Math.min(by, 0) : place + by) % stops.length);
    if (stops.length) (isBrief ? cursor.moveTo : selection.set)(next!);
  };
  useKeys({ n: go(1), p: go(-1), F7: go(1), 'Shift+F7': go(-1), Escape: () => selection.set(undefined) });

  const whyCounts = useMemo(() => whyCountsDiffer(story), [story]);
  const parameters = isPreview ? [] : (model.controls?.parameters ?? []);
  const opening = union.operations.length ? openingOf(comparison, story) : 'Both graphs are empty.';
  const heading = isFiltering(filter)
    ? `${stops.length} of ${plural(union.steps.length, 'operation')}`
    : opening;
  return (
    <section
      class={`side ${wantsFilter || !isBrief ? 'filtering' : ''}`}
      aria-label={isPreview ? 'Elements' : 'Operations and costs'}
    >
      {!isPreview && (
        <div class="bar one-row heading">
          <h2 id={union.steps.length ? 'summary' : 'no-changes'} title={heading}>
            {heading}
          </h2>
          {model.earlier && (
            <span class="muted">
              {fresh.size ? `${plural(fresh.size, 'operation')} new` : 'same node map'}
            </span>
          )}
          <span class="group">
            <span class="filter-switch">
              <IconButton
                icon="options"
                label="Filter and order"
                pressed={wantsFilter || !isBrief}
                onClick={() => showFilter(!wantsFilter)}
              />
            </span>
            <IconButton icon="up" label="Previous change (P)" disabled={!stops.length} onClick={go(-1)} />
            <IconButton icon="down" label="Next change (N)" disabled={!stops.length} onClick={go(1)} />
          </span>
        </div>
      )}
      <div class="sections">
        {fit && !isPreview && (
          <Section
            name="fit"
            title={
              <span title={textOf(fitLine(fit))}>
                <PhraseText phrase={fitLine(fit)} />
              </span>
            }
            startsOpen={false}
          >
            <RoleEditor model={model} fit={fit} />
          </Section>
        )}
        {parameters.length > 0 && (
          <Section name="Tune the costs" startsOpen={false}>
            <Parameters model={model} parameters={parameters} />
          </Section>
        )}
        {union.steps.length > 0 && (
          <Section name="Cost breakdown" startsOpen={innerWidth > NARROW && !fit}>
            <Breakdown
              {...{ breakdown, distance, filter }}
              selected={union.operations[selection.at ?? -1]}
              onFilter={setFilter}
            />
            <p class="muted remark">{whyCounts}</p>
          </Section>
        )}
      </div>
      <FilterBar filter={filter} breakdown={isPreview ? undefined : breakdown} onChange={setFilter} />
      {isBrief && cursor.entries.length ? (
        <StoryList {...{ cursor, union, selection, fresh }} />
      ) : items.length ? (
        <VirtualList
          label={isPreview ? 'Nodes and edges' : 'Operations'}
          items={items}
          selected={selection.at}
          renderItem={at => (
            <OperationRow
              union={union}
              index={story.index}
              at={at}
              isSelected={at === selection.at}
              isFresh={fresh.has(at)}
            />
          )}
          onSelect={selection.set}
          onOpen={at => selection.open(at, 'second')}
        />
      ) : (
        <p class="empty">
          {union.operations.length ? 'Nothing matches the filter.' : 'There are no nodes or edges.'}
        </p>
      )}
      {isInEditor && <TakeOverBar union={union} row={isBrief ? cursor.row : undefined} at={selection.at} />}
      {isInEditor && <SelectionBar model={model} union={union} index={story.index} selection={selection} />}
    </section>
  );
}
