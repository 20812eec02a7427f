import { useState } from 'preact/hooks';
import type { Accuracy, Findings } from '../../dataset/accuracy';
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
import type { DataSetRequest } from '../../protocol/server';
import { postToEditor, useEditorMessages, useRemembered } from '../shared/host';
import { Cells } from './cells';

export interface Received {
  summary?: DataSetSummary;
  fault?: Fault;
  statuses: Partial<Record<DataSetJob, JobStatus>>;
  cells?: Cells;
  similar?: Neighbours;
  classified?: { accuracy: Accuracy; findings: Findings };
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
      return { ...old, similar: message.neighbours };
    case 'classified':
      return { ...old, classified: message };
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
