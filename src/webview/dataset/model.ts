import { useState } from 'preact/hooks';
import type { Classification } from '../../dataset/classification';
import type { Neighbours } from '../../dataset/nearest';
import type { Tuning } from '../../dataset/tuning';
import type { Fault } from '../../graph/diagnostic';
import type {
  DataSetJob,
  DataSetSummary,
  JobStatus,
  MessageFromDataSetView,
  MessageToDataSetView,
} from '../../protocol/dataset-view';
import type { ViewGraph } from '../../protocol/diff-view';
import type { DataSetRequest } from '../../protocol/server';
import { postToEditor, useEditorMessages, useRemembered } from '../shared/host';
import { Cells } from './cells';

export interface Received {
  summary?: DataSetSummary;
  fault?: Fault;
  statuses: Partial<Record<DataSetJob, JobStatus>>;
  cells?: Cells;
  similar?: { neighbours: Neighbours; within?: number };
  /** After a move the last one stays in view, as outdated, until the next arrives. */
  classified?: Classification & { isOutdated?: boolean };
  sketches?: Map<number, ViewGraph | null>;
  tuning?: Tuning;
}

export type TabProps = Received & { summary: DataSetSummary };

export const send: (message: MessageFromDataSetView) => void = postToEditor;

export function useDataSetModel(): Received & { tab: DataSetJob; showTab(tab: DataSetJob): void } {
  const [received, setReceived] = useState<Received>({ statuses: {} });
  const [tab, setTab] = useRemembered<DataSetJob>('tab', 'matrix');
  useEditorMessages<MessageToDataSetView>(message =>
    message.type === 'identity'
      ? setTab((message.identity as DataSetRequest).tab)
      : setReceived(old => updated(old, message)),
  );
  return { ...received, tab, showTab: next => send({ type: 'showTab', tab: next }) };
}

function updated(old: Received, message: MessageToDataSetView): Received {
  switch (message.type) {
    case 'summary':
      return { summary: message.summary, statuses: {} };
    case 'parameters':
      return {
        summary: { ...old.summary!, parameters: message.parameters },
        statuses: {},
        sketches: old.sketches,
        tuning: old.tuning,
        classified: old.classified && { ...old.classified, isOutdated: true },
      };
    case 'sketches':
      return { ...old, sketches: new Map([...(old.sketches ?? []), ...message.graphs]) };
    case 'failed':
      return { ...old, fault: message.fault, statuses: {} };
    case 'status':
      return { ...old, statuses: { ...old.statuses, [message.job]: message.status } };
    case 'cells': {
      const cells = old.cells ?? new Cells(old.summary!.ownCount);
      cells.add(message.cells);
      return { ...old, cells };
    }
    case 'similar':
      return { ...old, similar: message };
    case 'classified':
      return { ...old, classified: message.classification };
    case 'tuned':
      return { ...old, tuning: message.tuning };
    default:
      return old;
  }
}

export function titleOf({ members }: DataSetSummary, index: number): string {
  const { name, label } = members[index];
  return label === undefined ? name : `${name} (${label})`;
}
