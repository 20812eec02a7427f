import { useEffect } from 'preact/hooks';
import type { EditingAnswer, EditingRequest } from '../../protocol/editing';
import { postToEditor } from '../shared/host';

export const ask: (request: EditingRequest) => void = postToEditor;

/** Listens to the editor's answers for as long as the component is shown. */
export function useAnswers(receive: (answer: EditingAnswer) => void): void {
  useEffect(() => {
    const listen = ({ data }: MessageEvent<EditingAnswer>): void => receive(data);
    addEventListener('message', listen);
    return () => removeEventListener('message', listen);
  }, []);
}

/** Passes the Undo key on to the file that the view has edited. A field keeps its own Undo. */
export function useUndo(uri: string | undefined): void {
  useEffect(() => {
    const listen = ({ key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent): void => {
      const isInField =
        target instanceof HTMLElement && target.matches('textarea, input:not([type=checkbox], [type=range])');
      if (uri && key.toLowerCase() === 'z' && (ctrlKey || metaKey) && !shiftKey && !isInField)
        ask({ type: 'undo', uri });
    };
    addEventListener('keydown', listen, true);
    return () => removeEventListener('keydown', listen, true);
  }, [uri]);
}
