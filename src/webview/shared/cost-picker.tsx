import type { JSX } from 'preact';
import { Banner, Select } from './controls';
import { postToEditor, useRemembered } from './host';
import { IconButton } from './icon';

interface CostChoices {
  costs: string;
  presets: string[];
  suggestedPresets: string[];
}

const [CHOOSE_FILE, AUTOMATIC] = ['\0file', '\0automatic'];

export function choosePreset(preset: string): void {
  postToEditor(
    preset === CHOOSE_FILE
      ? { type: 'chooseCostFile' }
      : { type: 'setPreset', preset: preset === AUTOMATIC ? '' : preset },
  );
}

export function CostPicker({
  costs,
  presets,
  onChange = choosePreset,
}: CostChoices & { onChange?(preset: string): void }): JSX.Element {
  const own = presets.includes(costs) ? [] : [costs];
  return (
    <Select
      label="Costs"
      value={costs}
      options={[...own, ...presets, [AUTOMATIC, "The folder's own"], [CHOOSE_FILE, 'A cost file…']]}
      onChange={onChange}
    />
  );
}

/** Offers the presets that fit, while the costs are still general ones. */
export function PresetOffer({ costs, suggestedPresets }: CostChoices): JSX.Element | null {
  const [isDismissed, dismiss] = useRemembered('offerDismissed', false);
  if (isDismissed || !['default', 'fitted'].includes(costs) || !suggestedPresets.length) return null;
  return (
    <Banner>
      <span>These attributes fit {suggestedPresets.length > 1 ? 'several presets' : 'a preset'}:</span>
      {suggestedPresets.map(preset => (
        <button onClick={() => choosePreset(preset)}>Use {preset}</button>
      ))}
      <span class="spacer" />
      <IconButton icon="close" label={`Keep the ${costs} costs`} onClick={() => dismiss(true)} />
    </Banner>
  );
}
