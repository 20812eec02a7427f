import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ViewParameter } from '../../../protocol/diff-view';
import { IconButton } from '../../shared/icon';
import { SaveAndReset } from '../../shared/save-and-reset';
import { Slider } from '../../shared/slider';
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

  const set = (name: string, value: number): void => {
    model.markBaseline();
    send({ type: 'setParameter', name, value });
  };
  return (
    <div class="parameters">
      <div class="sliders">
        {parameters.map(parameter => (
          <Slider key={parameter.name} parameter={parameter} onChange={value => set(parameter.name, value)}>
            <IconButton
              icon="plot"
              label={`Plot the distance by ${parameter.name}`}
              pressed={parameter === shown}
              onClick={() => setPlotted(parameter === shown ? undefined : parameter.name)}
            />
          </Slider>
        ))}
      </div>
      {shown && sweep?.parameter === shown.name && <SweepPlot sweep={sweep} parameter={shown} />}
      <SaveAndReset parameters={parameters} send={send} />
    </div>
  );
}
