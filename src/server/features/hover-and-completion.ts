import { paragraphs } from '../../language/markdown';
import { isCostFile } from '../costs';
import { askAboutGxl } from './ask';
import { completionList, rangeIn, type FeatureContext } from './context';
import { completeCostFile } from './cost-file';
import { comparisonHover } from './inline';

/** A connection takes one handler for each, so these serve GXL, cost files and compared files of any format. */
export function serveHoverAndCompletion(context: FeatureContext): void {
  const { connection, documents, reader } = context;
  connection.onCompletion(params => {
    const document = documents.get(params.textDocument.uri);
    if (document && isCostFile(document.uri)) return completeCostFile(context, document, params.position);
    return askAboutGxl(
      context,
      params,
      place => reader.run('complete', place),
      (found, current) => completionList(rangeIn(current, found.span), found),
    );
  });
  connection.onHover(async params => {
    const own = await askAboutGxl(
      context,
      params,
      place => reader.run('hover', place),
      text => text,
    );
    const value = paragraphs(
      comparisonHover(context, params.textDocument.uri, params.position) ?? '',
      own ?? '',
    );
    return value ? { contents: { kind: 'markdown', value } } : null;
  });
}
