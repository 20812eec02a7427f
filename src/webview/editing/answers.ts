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
