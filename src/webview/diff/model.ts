import { useRef, useState } from 'preact/hooks';
import type { Comparison } from '../../comparison/comparison';
import type { Sweep } from '../../comparison/sweep';
import type { Operation } from '../../diff/edit-path';
import type {
  DiffControls,
  DiffSnapshot,
  DiffStatus,
  ElementAddress,
  MessageFromDiffView,
  MessageToDiffView,
} from '../../protocol/diff-view';
import { postToEditor, useEditorMessages, useRemembered } from '../shared/host';

/** Slider moves that follow each other this closely are one gesture. */
const GESTURE_MS = 700;

interface Received {
  snapshot?: DiffSnapshot;
  status: DiffStatus;
  controls?: DiffControls;
  sweep?: Sweep;
  /** The result before the user's last change of costs or constraints, for the same graphs. */
  earlier?: Comparison;
}

export interface DiffModel extends Received {
  selected?: ElementAddress;
  select(address: ElementAddress | undefined): void;
  send(message: MessageFromDiffView): void;
  /** Keeps the current result as the baseline against which the next one's new operations are marked. */
  markBaseline(): void;
}

export function useDiffModel(embedded?: DiffSnapshot): DiffModel {
  const [received, setReceived] = useState<Received>({
    snapshot: embedded,
    status: embedded ? { state: 'done' } : { state: 'solving', elapsedMs: 0 },
  });
  const [selected, select] = useRemembered<ElementAddress | undefined>('selected', undefined);
  const markedAt = useRef(-Infinity);
  useEditorMessages<MessageToDiffView>(message =>
    message.type === 'select' ? select(message.address) : setReceived(old => updated(old, message)),
  );
  return {
    ...received,
    selected,
    select,
    send: postToEditor,
    markBaseline() {
      if (performance.now() - markedAt.current > GESTURE_MS)
        setReceived(old => ({ ...old, earlier: old.snapshot?.comparison }));
      markedAt.current = performance.now();
    },
  };
}

function updated(old: Received, message: MessageToDiffView): Received {
  switch (message.type) {
    case 'snapshot':
      return { ...old, snapshot: message.snapshot, earlier: undefined, sweep: undefined };
    case 'comparison':
      return { ...old, snapshot: old.snapshot && { ...old.snapshot, comparison: message.comparison } };
    case 'status':
      return { ...old, status: message.status };
    case 'controls':
      return { ...old, controls: message.controls };
    case 'sweep':
      return { ...old, sweep: message.sweep };
    default:
      return old;
  }
}

/** The positions of the operations that an earlier path did not have. */
export function newOperations(operations: Operation[], earlier?: Comparison): Set<number> {
  if (!earlier) return new Set();
  const keyOf = ({ element, fromIndex, toIndex }: Operation): string => `${element} ${fromIndex} ${toIndex}`;
  const known = new Set(earlier.operations.map(keyOf));
  return new Set([...operations.keys()].filter(at => !known.has(keyOf(operations[at]))));
}

/** The one selection of the picture, the list and the breakdown. */
export interface Selection {
  at?: number;
  /** All the elements that the selected row tells of, where it tells of several. */
  all: number[];
  set(at: number | undefined): void;
  setAll(all: number[], at?: number): void;
  /** Goes to the element's text. */
  open(at: number, side: ElementAddress['side']): void;
}
