import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useSize } from '../../shared/use-size';

interface VirtualListProps {
  label: string;
  items: number[];
  selected?: number;
  renderItem(item: number): JSX.Element;
  onSelect(item: number): void;
  onOpen(item: number): void;
  /** After `onSelect`, for the mouse alone. */
  onClick?(item: number): void;
  onUnfold?(item: number, wantsOpen: boolean): void;
}

const GUESSED_HEIGHT = 44;
const OVERSCAN = 200;

/** A list box that draws only the rows in sight. Rows may have any height: each is measured once drawn. */
export function VirtualList({
  label,
  items,
  selected,
  renderItem,
  onSelect,
  onOpen,
  onClick,
  onUnfold,
}: VirtualListProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const [scrollTop, setScrollTop] = useState(0);
  const heights = useMemo(() => new Map<number, number>(), [items, width]);
  const [measurements, setMeasurements] = useState(0);
  const tops = useMemo(() => {
    const sums = new Float64Array(items.length + 1);
    items.forEach((item, at) => (sums[at + 1] = sums[at] + (heights.get(item) ?? GUESSED_HEIGHT)));
    return sums;
  }, [heights, measurements]);
  const place = useMemo(() => items.indexOf(selected ?? -1), [items, selected]);
  const from = Math.max(
    0,
    Math.min(
      items.length - 1,
      tops.findLastIndex(top => top <= scrollTop - OVERSCAN),
    ),
  );
  const rows: number[] = [];
  for (let at = from; at < items.length && tops[at] < scrollTop + height + OVERSCAN; at++) rows.push(at);

  /** Stays set until the selected row has been measured and is in sight. */
  const isSeeking = useRef(false);
  useLayoutEffect(() => void (isSeeking.current = place >= 0), [selected]);
  useLayoutEffect(() => {
    const list = box.current!;
    const changed = [...list.querySelectorAll<HTMLElement>('[role=option]')].filter(
      (row, at) =>
        heights.get(items[rows[at]]) !== row.offsetHeight && heights.set(items[rows[at]], row.offsetHeight),
    );
    if (changed.length) return setMeasurements(measurements + 1);
    if (!isSeeking.current || place < 0) return;
    list.scrollTop = Math.min(tops[place], Math.max(list.scrollTop, tops[place + 1] - height));
    isSeeking.current = list.scrollTop !== scrollTop;
    setScrollTop(list.scrollTop);
  });

  function onKeyDown(event: KeyboardEvent): void {
    const targets: Record<string, number> = {
      ArrowDown: place + 1,
      ArrowUp: place - 1,
      PageDown: place + 10,
      PageUp: place - 10,
      Home: 0,
      End: Infinity,
    };
    if (event.key === 'Enter' && place >= 0) onOpen(selected!);
    if (/^Arrow(Left|Right)$/.test(event.key) && place >= 0 && onUnfold) {
      event.preventDefault();
      onUnfold(selected!, event.key === 'ArrowRight');
    }
    if (!(event.key in targets)) return;
    event.preventDefault();
    onSelect(items[Math.max(0, Math.min(items.length - 1, targets[event.key]))]);
  }

  return (
    <div
      ref={box}
      class="list"
      role="listbox"
      tabindex={0}
      aria-label={label}
      aria-activedescendant={rows.includes(place) ? `row-${selected}` : undefined}
      onScroll={event => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: tops[items.length], paddingTop: tops[from] }}>
        {rows.map(at => (
          <div
            key={items[at]}
            id={`row-${items[at]}`}
            role="option"
            aria-selected={at === place}
            aria-posinset={at + 1}
            aria-setsize={items.length}
            onClick={() => {
              onSelect(items[at]);
              onClick?.(items[at]);
            }}
            onDblClick={() => onOpen(items[at])}
          >
            {renderItem(items[at])}
          </div>
        ))}
      </div>
    </div>
  );
}
