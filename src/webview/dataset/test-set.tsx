import type { JSX } from 'preact';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { IconButton } from '../shared/icon';
import { send } from './model';

export function TestSet({
  summary: { testTitle },
  otherwise,
}: {
  summary: DataSetSummary;
  otherwise: string;
}): JSX.Element {
  return testTitle ? (
    <span class="group">
      Tested on {testTitle}
      <IconButton
        icon="close"
        label="Use no test collection"
        onClick={() => send({ type: 'clearTestSet' })}
      />
    </span>
  ) : (
    <>
      <span class="muted">{otherwise}</span>
      <button onClick={() => send({ type: 'chooseTestSet' })}>Choose a test collection…</button>
    </>
  );
}
