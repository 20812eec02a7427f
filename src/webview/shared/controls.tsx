import type { ComponentChildren, JSX } from 'preact';

interface SelectProps {
  label: string;
  /** Shows no caption; the label is still read aloud. */
  bare?: boolean;
  value: string;
  options: (string | [value: string, text: string])[];
  onChange(value: string): void;
}

export function Select({ label, bare, value, options, onChange }: SelectProps): JSX.Element {
  const change = ({ currentTarget }: JSX.TargetedEvent<HTMLSelectElement>): void => {
    const chosen = currentTarget.value;
    // The control keeps its old value until its owner passes the new one: the choice may be a command, or be refused.
    currentTarget.value = value;
    onChange(chosen);
  };
  return (
    <label class="field">
      {!bare && <span>{label}</span>}
      <select aria-label={label} value={value} onChange={change}>
        {options.map(option =>
          typeof option === 'string' ? (
            <option value={option}>{option}</option>
          ) : (
            <option value={option[0]}>{option[1]}</option>
          ),
        )}
      </select>
    </label>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value?: Value;
  /** The short text serves in a narrow view. */
  options: [value: Value, text: string, short?: string][];
  onChange(value: Value): void;
}

export function Choice<Value>({ label, value, options, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map(([option, text, short]) => (
        <button aria-pressed={option === value} aria-label={short && text} onClick={() => onChange(option)}>
          {short ? (
            <>
              <span class="long-form">{text}</span>
              <span class="short-form">{short}</span>
            </>
          ) : (
            text
          )}
        </button>
      ))}
    </div>
  );
}

interface CheckProps {
  label: string;
  value: boolean;
  onChange(value: boolean): void;
}

export function Check({ label, value, onChange }: CheckProps): JSX.Element {
  return (
    <label class="field">
      <input type="checkbox" checked={value} onChange={() => onChange(!value)} />
      {label}
    </label>
  );
}

export function Banner({
  kind = 'info',
  children,
}: {
  kind?: 'info' | 'error';
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class={`banner ${kind}`} role={kind === 'error' ? 'alert' : 'note'}>
      {children}
    </div>
  );
}
