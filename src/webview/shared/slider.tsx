import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewParameter } from '../../protocol/diff-view';

interface SliderProps {
  parameter: ViewParameter;
  onChange(value: number): void;
  children?: ComponentChildren;
}

/** One row of a `.sliders` grid. */
export function Slider({
  parameter: { name, value, min, max },
  onChange,
  children,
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
      {children}
    </>
  );
}
