import { parse, type ParseError } from 'jsonc-parser';
import { COST_FILE_NAME } from '../graph/file-names';
import { contentExtensionOf } from './file-names';
import { formatOfFound } from './recognise';

const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})( .*)?$/gm;

/**
 * A data set's folder may hold notes and settings, which are skipped because no format recognises them. A graph whose
 * start is damaged is not recognised either. This returns the reason to think that a file is such a graph, if there is
 * one.
 */
export function damageOf(name: string, text: string): string | undefined {
  if (name.endsWith(COST_FILE_NAME)) return undefined;
  if (text.startsWith('version https://git-lfs.github.com/spec/'))
    return 'This is a Git LFS pointer, not the file that it stands for: "git lfs pull" fetches that.';
  // A crash can leave a file of the right size that was never written.
  if (/^\0+$/.test(text)) return 'The file has only zero bytes.';
  const extension = contentExtensionOf(name);
  const unmarked = text.replace(CONFLICT_MARKER, '');
  if (/^<{7}( |$)/m.test(text) && formatOfFound(unmarked))
    return 'The file has merge-conflict markers: resolve the conflict first.';
  if (extension !== 'json' && extension !== 'jsonl') return undefined;
  if (!text.trim()) return 'The file is empty.';
  return isJson(text) || isJson(text.trimStart().split('\n', 1)[0])
    ? undefined
    : 'Broken JSON: it cannot be told whether this is a graph.';
}

function isJson(text: string): boolean {
  const errors: ParseError[] = [];
  try {
    // Python's `json` writes `NaN` and `Infinity`, which do not make a file damaged.
    parse(text.replace(/\b(NaN|Infinity)\b/g, '0'), errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
  return !errors.length;
}
