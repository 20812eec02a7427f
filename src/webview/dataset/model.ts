import { useState } from 'preact/hooks';
import type { Audit } from '../../dataset/audit';
import type { Classification } from '../../dataset/classification';
import type { MapPoint } from '../../dataset/embedding';
import type { LabelledAttribute, LabelPrices } from '../../dataset/labels';
import type { Neighbours } from '../../dataset/nearest';
import type { Tuning } from '../../dataset/tuning';
import type { Fault } from '../../graph/diagnostic';
import type {
  DataSetJob,
  DataSetSummary,
  DataSetTab,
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
  learnt?: Tuning;
  table?: { attributes: LabelledAttribute[]; prices?: LabelPrices };
  audit?: Audit;
  map?: { points: MapPoint[]; isOutdated?: boolean };
}

export type TabProps = Received & { summary: DataSetSummary };

export const send: (message: MessageFromDataSetView) => void = postToEditor;

export function useDataSetModel(): Received & { tab: DataSetTab; showTab(tab: DataSetTab): void } {
  const [received, setReceived] = useState<Received>({ statuses: {} });
  const [tab, setTab] = useRemembered<DataSetTab>('tab', 'matrix');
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
    case 'controls':
      return {
        summary: { ...old.summary!, ...message.controls },
        statuses: {},
        sketches: old.sketches,
        tuning: old.tuning,
        learnt: old.learnt,
        table: old.table,
        map: old.map && { ...old.map, isOutdated: true },
        classified: old.classified && { ...old.classified, isOutdated: true },
      };
    case 'sketches':
      return { ...old, sketches: new Map([...(old.sketches ?? []), ...message.graphs]) };
    case 'failed':
      return { summary: old.summary, fault: message.fault, statuses: {} };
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
    case 'learnt':
      return { ...old, learnt: message.tuning };
    case 'table':
      return { ...old, table: message };
    case 'audited':
      return { ...old, audit: message.audit };
    case 'map':
      return { ...old, map: message };
    default:
      return old;
  }
}

export function titleOf({ members }: DataSetSummary, index: number): string {
  const { name, label } = members[index];
  return label === undefined ? name : `${name} (${label})`;
}
