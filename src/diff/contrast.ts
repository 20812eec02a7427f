import { abridge, escapeMatches } from '../graph/wording';

/** What stays of two texts' common start when that would fill the room. */
const CONTEXT = 10;

/**
 * Two texts that differ, each cut to `maxLength` characters so that the difference shows. The remark explains a
 * difference that cannot be seen.
 */
export function contrast(
  texts: string[],
  maxLength: number,
): [first: string, second: string, remark: string] {
  const looksAlike = texts[0] !== texts[1] && appearanceOf(texts[0]) === appearanceOf(texts[1]);
  const spelled = looksAlike ? texts.map(text => escapeMatches(text, /[^ -~]/g)) : texts;
  const [first, second] = withoutLongCommonStart(spelled, maxLength).map(text => abridge(text, maxLength));
  return [first, second, looksAlike ? ' (alike but for their Unicode characters)' : ''];
}

/** An accent may be part of its letter or follow it, and some characters are blank or have no width. */
function appearanceOf(text: string): string {
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\s/g, ' ')
    .normalize();
}

function withoutLongCommonStart([first, second]: string[], maxLength: number): string[] {
  if (first === second || abridge(first, maxLength) !== abridge(second, maxLength)) return [first, second];
  let shared = 0;
  while (first[shared] === second[shared]) shared++;
  const start = Math.max(0, shared - CONTEXT);
  return [first, second].map(text => `…${text.slice(start).replace(/^[\udc00-\udfff]/, '')}`);
}
