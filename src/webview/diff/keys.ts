import { useLayoutEffect } from 'preact/hooks';

/** Keys that work anywhere in the view. Letters and signs are left to a field that is being typed in. */
export function useKeys(actions: Record<string, () => void>): void {
  useLayoutEffect(() => {
    const handle = (event: KeyboardEvent): void => {
      const isLetter = event.key.length === 1;
      const isTyping = (event.target as Element).matches('select, input[type=search], input[type=number]');
      const action = actions[event.shiftKey && !isLetter ? `Shift+${event.key}` : event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey || (isLetter && isTyping)) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', handle);
    return () => removeEventListener('keydown', handle);
  });
}
