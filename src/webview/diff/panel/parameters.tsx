import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ViewParameter } from '../../../protocol/diff-view';
import { IconButton } from '../../shared/icon';
import type { DiffModel } from '../model';
import { SweepPlot } from './sweep-plot';

const REPLOT_AFTER_MS = 300;

export function Parameters({
  model,
  parameters,
}: {
  model: DiffModel;
  parameters: ViewParameter[];
}): JSX.Element {
  const { send, sweep, snapshot, controls } = model;
  const [plotted, setPlotted] = useState<string>();
  const shown = parameters.find(({ name }) => name === plotted);
  const rest = JSON.stringify([
    parameters.filter(each => each !== shown),
    controls?.costs,
    controls?.constraints,
  ]);
  useEffect(() => {
    const timer =
      shown &&
      setTimeout(
        () => send({ type: 'sweep', parameter: shown.name }),
        sweep?.parameter === plotted ? REPLOT_AFTER_MS : 0,
      );
    return () => clearTimeout(timer);
  }, [shown?.name, rest, snapshot?.first, snapshot?.second]);

  const isMoved = parameters.some(({ value, saved }) => value !== saved);
  const set = (name: string, value: number): void => {
    model.markBaseline();
    send({ type: 'setParameter', name, value });
  };
  return (
    <div class="parameters">
      <div class="sliders">
        {parameters.map(parameter => (
          <Slider
            key={parameter.name}
            parameter={parameter}
            isPlotted={parameter === shown}
            onChange={value => set(parameter.name, value)}
            onPlot={() => setPlotted(parameter === shown ? undefined : parameter.name)}
          />
        ))}
      </div>
      {shown && sweep?.parameter === shown.name && <SweepPlot sweep={sweep} parameter={shown} />}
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
    </div>
  );
}

interface SliderProps {
  parameter: ViewParameter;
  isPlotted: boolean;
  onChange(value: number): void;
  onPlot(): void;
}

function Slider({
  parameter: { name, value, min, max },
  isPlotted,
  onChange,
  onPlot,
}: SliderProps): JSX.Element {
  // While a field has the focus it shows what the user gave it, not the server's echo of an earlier move.
  const [draft, setDraft] = useState<string>();
  const field = {
    value: draft ?? value,
    onBlur: () => setDraft(undefined),
    onInput({ currentTarget }: JSX.TargetedEvent<HTMLInputElement>) {
      setDraft(currentTarget.value);
      if (Number.isFinite(currentTarget.valueAsNumber)) onChange(currentTarget.valueAsNumber);
    },
  };
  const step = 10 ** Math.floor(Math.log10((max - min || 1) / 100));
  return (
    <>
      <span>{name}</span>
      <input type="range" aria-label={name} min={min} max={max} step={step} {...field} />
      <input type="number" aria-label={`${name} value`} step="any" {...field} />
      <IconButton icon="plot" label={`Plot the distance by ${name}`} pressed={isPlotted} onClick={onPlot} />
    </>
  );
}
