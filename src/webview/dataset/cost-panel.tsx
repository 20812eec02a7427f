import type { JSX } from 'preact';
import { fitLine } from '../../story/wording/fit-line';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { PhraseText } from '../shared/phrase';
import { SaveAndReset } from '../shared/save-and-reset';
import { Slider } from '../shared/slider';
import { send } from './model';

/** The sliders, which hold for every tab. */
export function CostPanel({
  summary: { parameters, fit, hasUnsavedTables },
}: {
  summary: DataSetSummary;
}): JSX.Element | null {
  if (!parameters.length && !fit && !hasUnsavedTables) return null;
  return (
    <aside aria-label="Cost parameters">
      <h2>Cost parameters</h2>
      {fit && (
        <p id="fit" class="muted">
          <PhraseText phrase={fitLine(fit)} />
        </p>
      )}
      <div class="sliders">
        {parameters.map(parameter => (
          <Slider
            key={parameter.name}
            parameter={parameter}
            onChange={value => send({ type: 'setValues', values: { [parameter.name]: value } })}
          />
        ))}
      </div>
      {hasUnsavedTables && <p class="muted">The cost table has changes that are not saved.</p>}
      <SaveAndReset parameters={parameters} hasUnsavedTables={hasUnsavedTables} send={send} />
    </aside>
  );
}
