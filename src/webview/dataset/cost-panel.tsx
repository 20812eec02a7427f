import type { JSX } from 'preact';
import { fitLine } from '../../diff/story/fit-line';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { PhraseText } from '../../webview/diff/panel/phrase';
import { Slider } from '../shared/slider';
import { send } from './model';

/** The sliders, which hold for every tab. */
export function CostPanel({ summary: { parameters, fit } }: { summary: DataSetSummary }): JSX.Element | null {
  if (!parameters.length && !fit) return null;
  const isMoved = parameters.some(({ value, saved }) => value !== saved);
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
      <div class="group">
        <button
          class={isMoved ? 'primary' : ''}
          title="Write these values to the cost file, or to a new graph-costs.json"
          onClick={() => send({ type: 'saveCosts' })}
        >
          Save
        </button>
        <button disabled={!isMoved} onClick={() => send({ type: 'resetParameters' })}>
          Reset
        </button>
      </div>
    </aside>
  );
}
