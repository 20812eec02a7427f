import type { Syntax } from '../formats/descriptor';
import { FORMATS, formatNamed } from '../formats/formats';
import { Unwritable } from '../formats/writing/plan';

export function isEditable(format: string | undefined): boolean {
  return !!formatNamed(format)?.syntax;
}

export function syntaxOf(format: string | undefined): Syntax & { title: string } {
  const { syntax, title = '' } = formatNamed(format) ?? {};
  if (syntax) return { ...syntax, title };
  const titles = FORMATS.flatMap(each => (each.syntax ? each.title : []));
  throw new Unwritable(`Only ${titles.slice(0, -1).join(', ')} and ${titles.at(-1)} files can be edited.`);
}
