import { InputError } from '../graph/diagnostic';
import { JsonScanner } from './node-link/scanner';
import { Abort } from './report';

/**
 * The text of each member of a JSON object. A graph in there is then read as its file would be: `JSON.parse` would
 * refuse Python's `NaN`, and round a long integer.
 */
export function memberTextsOf(line: string): Map<string, string> {
  const scanner = new JsonScanner(line);
  const texts = new Map<string, string>();
  try {
    scanner.eachMember(name => {
      const { start, end } = scanner.value().span;
      texts.set(name, line.slice(start, end));
    });
  } catch (error) {
    if (!(error instanceof Abort)) throw error;
    throw new InputError({ cause: error.message.replace('end of the file', 'end of the line') });
  }
  if (scanner.peek()) throw new InputError({ cause: 'Broken JSON: the line goes on after its object.' });
  return texts;
}
