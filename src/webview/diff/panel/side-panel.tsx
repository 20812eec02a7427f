import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { plural } from '../../../graph/format';
import { Select } from '../../shared/controls';
import { isInEditor, useRemembered } from '../../shared/host';
import { IconButton } from '../../shared/icon';
import { useKeys } from '../keys';
import type { DiffModel, Selection } from '../model';
import { captionOf, type Labels } from '../picture/labels';
import type { Union } from '../union';
import { Breakdown } from './breakdown';
import { filtered, kindOf, NO_FILTER, type Filter } from './filter';
import { Change, OperationRow } from './operation-row';
import { Parameters } from './parameters';
import { Section } from './section';
import { SelectionBar } from './selection-bar';
import { VirtualList } from './virtual-list';

const ORDERS: [Filter['order'], string][] = [
  ['dearest', 'Cost ↓'],
  ['cheapest', 'Cost ↑'],
  ['path', 'In order'],
];

/** Up to this width, as the style sheets have it, the list lies below the picture and needs the room. */
const NARROW = 820;

interface SidePanelProps {
  model: DiffModel;
  union: Union;
  selection: Selection;
  fresh: Set<number>;
  labels: Labels;
}

export function SidePanel({ model, union, selection, fresh, labels }: SidePanelProps): JSX.Element {
  const { comparison, isPreview } = union.snapshot;
  const { breakdown, graphChanges, distance } = comparison;
  const [filter, setFilter] = useRemembered('filter', NO_FILTER);
  const items = useMemo(() => filtered(union, filter), [union, filter]);
  const changes = useMemo(() => items.filter(at => union.status[at] !== 'unchanged'), [items]);
  useEffect(() => {
    if (selection.at !== undefined && !items.includes(selection.at))
      setFilter({ ...NO_FILTER, order: filter.order });
  }, [selection.at]);

  const go = (by: 1 | -1) => (): void => {
    const place = changes.indexOf(selection.at ?? -1);
    if (changes.length)
      selection.set(changes.at((place < 0 ? Math.min(by, 0) : place + by) % changes.length));
  };
  useKeys({ n: go(1), p: go(-1), F7: go(1), 'Shift+F7': go(-1), Escape: () => selection.set(undefined) });

  const parameters = isPreview ? [] : (model.controls?.parameters ?? []);
  return (
    <section class="side" aria-label={isPreview ? 'Elements' : 'Operations and costs'}>
      <div class="sections">
        {!isPreview && !union.steps.length && (
          <p class="bar" id="no-changes">
            {describeSameness(union)}
          </p>
        )}
        {parameters.length > 0 && (
          <Section title="Tune the costs" startsOpen={false}>
            <Parameters model={model} parameters={parameters} />
          </Section>
        )}
        {union.steps.length > 0 && (
          <Section title="Cost breakdown" startsOpen={innerWidth > NARROW}>
            <Breakdown
              {...{ breakdown, distance, filter }}
              selected={union.operations[selection.at ?? -1]}
              onFilter={setFilter}
            />
          </Section>
        )}
        {graphChanges.length > 0 && (
          <Section
            title="Changes to the graph itself, outside the distance"
            startsOpen={graphChanges.length <= 3}
          >
            <div class="graph-changes">
              {graphChanges.map(change => (
                <Change change={change} showsBoth longest={200} />
              ))}
            </div>
          </Section>
        )}
      </div>
      {!isPreview && (
        <div class="bar heading">
          <h2>
            {changes.length < union.steps.length ? `${changes.length} of ` : ''}
            {plural(union.steps.length, 'change')}
          </h2>
          {model.earlier && (
            <span class="muted">
              {fresh.size ? `${plural(fresh.size, 'operation')} new` : 'same node map'}
            </span>
          )}
          <span class="spacer" />
          <span class="group">
            <IconButton icon="up" label="Previous change (P)" disabled={!changes.length} onClick={go(-1)} />
            <IconButton icon="down" label="Next change (N)" disabled={!changes.length} onClick={go(1)} />
          </span>
        </div>
      )}
      <div class="bar filters">
        <input
          type="search"
          placeholder="Filter"
          aria-label="Filter the list"
          value={filter.text}
          onInput={event => setFilter({ ...filter, text: event.currentTarget.value })}
        />
        {!isPreview && (
          <>
            <Select
              bare
              label="Kind of operation"
              value={filter.kind}
              options={[['all', 'All kinds'], ['changes', 'Changes only'], ...breakdown.byKind.map(kindOf)]}
              onChange={kind => setFilter({ ...filter, kind, term: undefined })}
            />
            <Select
              bare
              label="Order"
              value={filter.order}
              options={ORDERS}
              onChange={order => setFilter({ ...filter, order: order as Filter['order'] })}
            />
          </>
        )}
      </div>
      {items.length ? (
        <VirtualList
          label={isPreview ? 'Nodes and edges' : 'Operations'}
          items={items}
          selected={selection.at}
          renderItem={at => (
            <OperationRow
              union={union}
              at={at}
              caption={captionOf(union, at, labels)}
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
      {isInEditor && <SelectionBar model={model} union={union} selection={selection} />}
    </section>
  );
}

function describeSameness({ operations, snapshot }: Union): string {
  if (!operations.length) return 'Both graphs are empty.';
  return snapshot.comparison.identical
    ? 'The graphs are identical, whatever their ids and order.'
    : 'All nodes and edges are the same.';
}
