import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { eachPairOnce, type NearPair } from '../../dataset/accuracy';
import { formatCost, plural } from '../../graph/wording';
import { send, titleOf, type TabProps } from './model';
import { SketchPair } from './sketch';

const PAGE = 24;

type GalleryProps = Pick<TabProps, 'summary' | 'sketches'> & { title: string; pairs: NearPair[] };

/** Graphs as small pictures, each beside its nearest neighbour. */
export function Gallery({ summary, sketches, title, pairs }: GalleryProps): JSX.Element {
  const [count, setCount] = useState(PAGE);
  const once = eachPairOnce(pairs);
  const shown = once.slice(0, count);
  const missing = [...new Set(shown.flatMap(({ query, neighbour }) => [query, neighbour]))].filter(
    index => !sketches?.has(index),
  );
  useEffect(() => void (missing.length && send({ type: 'sketch', indices: missing })), [missing.join()]);
  return (
    <section class="gallery" aria-label={title}>
      <h2>
        {title} <span class="muted">{plural(pairs.length, 'graph')}</span>
      </h2>
      <div class="cards">
        {shown.map(({ query, neighbour, distance, isMutual }) => (
          <button
            key={query}
            class="card"
            title="Compare the two"
            onClick={() => send({ type: 'openPair', first: query, second: neighbour })}
          >
            <SketchPair first={sketches?.get(query)} second={sketches?.get(neighbour)} />
            <span>{titleOf(summary, query)}</span>
            <span>{titleOf(summary, neighbour)}</span>
            <span class="muted distance">
              {isMutual ? '↔' : '→'} {formatCost(distance)}
            </span>
          </button>
        ))}
      </div>
      {once.length > count && <button onClick={() => setCount(count + PAGE)}>Show more</button>}
    </section>
  );
}
