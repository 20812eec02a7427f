import type { JSX } from 'preact';
import type { Phrase } from '../../story/wording/phrase';

export function PhraseText({ phrase }: { phrase: Phrase }): JSX.Element {
  return (
    <>
      {phrase.map(piece =>
        typeof piece === 'string' ? (
          piece
        ) : piece.kind === 'name' ? (
          <b>{piece.text}</b>
        ) : (
          <span class={piece.kind}>{piece.text}</span>
        ),
      )}
    </>
  );
}
