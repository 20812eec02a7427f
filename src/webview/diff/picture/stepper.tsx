import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatShortCost } from '../../../graph/wording';
import { IconButton } from '../../shared/icon';
import type { Union } from '../../../picture/union';

const STEP_MS = 800;

interface StepperProps {
  union: Union;
  /** How many of the path's steps are applied. */
  step: number;
  onStep(step: number): void;
}

export function Stepper({ union: { steps, operations }, step, onStep }: StepperProps): JSX.Element {
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying) return;
    if (step >= steps.length) return setPlaying(false);
    const timer = setTimeout(() => onStep(step + 1), STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, step, steps]);
  const play = (): void => {
    if (step >= steps.length) onStep(0);
    setPlaying(!isPlaying);
  };
  const costOf = (count: number): string =>
    formatShortCost(steps.slice(0, count).reduce((sum, at) => sum + operations[at].cost, 0));
  return (
    <div class="bar one-row stepper">
      <span class="group">
        <IconButton
          icon="left"
          label="Previous step"
          disabled={step === 0}
          onClick={() => onStep(step - 1)}
        />
        <IconButton
          icon={isPlaying ? 'pause' : 'play'}
          label={isPlaying ? 'Pause' : 'Play the edit path'}
          onClick={play}
        />
        <IconButton
          icon="right"
          label="Next step"
          disabled={step >= steps.length}
          onClick={() => onStep(step + 1)}
        />
      </span>
      <input
        type="range"
        aria-label="Step"
        min={0}
        max={steps.length}
        value={step}
        onInput={event => onStep(event.currentTarget.valueAsNumber)}
      />
      <span class="number yielding" id="running-cost" aria-live="polite">
        Step {step} of {steps.length}, cost {costOf(step)} of {costOf(steps.length)}
      </span>
    </div>
  );
}
