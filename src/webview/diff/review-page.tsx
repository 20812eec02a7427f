import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ReviewPageData } from '../../protocol/review-page';
import { App } from './app';
import { useKeys } from './keys';
import './review-page.css';

/** The exported page of a review: its summary and its graphs beside the view of one of them. */
export function ReviewPage({ title, summary, graphs }: ReviewPageData): JSX.Element {
  const [chosen, choose] = useState(0);
  const current = useRef<HTMLButtonElement>(null);
  useKeys({
    ']': () => choose((chosen + 1) % graphs.length),
    '[': () => choose((chosen || graphs.length) - 1),
  });
  useEffect(() => void (chosen && current.current?.scrollIntoView({ block: 'nearest' })), [chosen]);
  const graph = graphs[chosen];
  return (
    <div class="review">
      <nav aria-label="Changed graphs">
        <h2>{title}</h2>
        <p class="review-summary" tabIndex={0}>
          {summary.join('\n')}
        </p>
        {graphs.map((each, at) => (
          <button
            aria-current={at === chosen}
            ref={at === chosen ? current : undefined}
            onClick={() => choose(at)}
          >
            <b>{each.title}</b>
            <span class="muted">{each.summary}</span>
          </button>
        ))}
        {graphs.length > 1 && <p class="muted">] goes to the next graph, and [ back.</p>}
      </nav>
      {graph?.snapshot ? (
        <App key={chosen} embedded={graph.snapshot} />
      ) : (
        <main>
          <h1 class="empty">{graph?.summary ?? 'No graph changed.'}</h1>
        </main>
      )}
    </div>
  );
}
