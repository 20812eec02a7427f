import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { SIDES } from '../../../graph/side';
import { useKeys } from '../keys';
import type { Selection } from '../model';
import type { Union } from '../../../picture/union';

/** Finds nodes by id or attribute, folded ones too. Enter goes from one to the next. */
export function Search({ union, selection }: { union: Union; selection: Selection }): JSX.Element {
  const [text, setText] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const found = useMemo(() => {
    const wanted = text.trim().toLowerCase();
    const isNamed = (node: number): number =>
      Number(
        SIDES.map(side => union.nodeAt(node, side)).some(each =>
          [each?.id, each?.caption?.lines.join(' ')].some(name => name?.toLowerCase() === wanted),
        ),
      );
    return wanted
      ? [...union.incident.keys()]
          .filter(node => union.matches(node, wanted))
          .sort((p, q) => isNamed(q) - isNamed(p))
      : [];
  }, [union, text]);
  const place = found.indexOf(selection.at ?? -1);
  useKeys({ '/': () => field.current!.select() });
  return (
    <span class="group search">
      <input
        ref={field}
        type="search"
        placeholder="Find a node"
        aria-label="Find a node"
        title="Enter goes to the next match (/)"
        value={text}
        onInput={event => setText(event.currentTarget.value)}
        onKeyDown={({ key, shiftKey }) =>
          key === 'Enter' &&
          found.length &&
          selection.set(found.at((shiftKey ? Math.max(0, place) - 1 : place + 1) % found.length))
        }
      />
      <span class="muted number" aria-live="polite">
        {text.trim() && (place >= 0 ? `${place + 1} of ${found.length}` : `${found.length} found`)}
      </span>
    </span>
  );
}
