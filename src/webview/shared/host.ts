import { useEffect, useState } from 'preact/hooks';
import { unpack } from './unpack';

interface EditorApi {
  postMessage(message: unknown): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
}

declare const acquireVsCodeApi: (() => EditorApi) | undefined;

const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;

/** False on an exported page, where nothing can be solved again. */
export const isInEditor = !!editor;

export function postToEditor(message: unknown): void {
  editor?.postMessage(message);
}

function remember(key: string, value: unknown): void {
  editor?.setState({ ...editor.getState(), [key]: value });
}

/** State that survives a reload of the window. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => (editor?.getState()?.[key] as Value | undefined) ?? initial);
  return [
    value,
    next => {
      remember(key, next);
      setValue(next);
    },
  ];
}

/** Listens to the editor, and tells it that the view is ready. */
export function useEditorMessages<Message extends { type: string }>(
  receive: (message: Message) => void,
): void {
  useEffect(() => {
    if (!editor) return;
    let unpacking: Promise<void> | undefined;
    addEventListener('message', ({ data }) => {
      if (data.type === 'identity') remember('identity', data.identity);
      if (!unpacking && data.type !== 'packed') return receive(data);
      const turn: Promise<void> = (unpacking = Promise.resolve(unpacking)
        .then(async () => receive(data.type === 'packed' ? await unpack(data.packed).json() : data))
        .catch(reportError)
        .finally(() => unpacking === turn && (unpacking = undefined)));
    });
    postToEditor({ type: 'ready' });
  }, []);
}
