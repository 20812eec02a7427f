import { overlaid } from '../../graph/roles';
import { SIDES } from '../../graph/side';
import type { MessageFromDiffView } from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';

/** The request after a choice that the user made in the view. Nothing if the message is no choice. */
export function afterChoice(
  request: ComparisonRequest,
  message: MessageFromDiffView,
): ComparisonRequest | undefined {
  switch (message.type) {
    case 'swap': {
      const constraints = request.constraints?.map(({ kind, from, to }) => ({ kind, from: to, to: from }));
      return {
        ...request,
        first: request.second,
        second: request.first,
        constraints,
        constrainedTexts: request.constrainedTexts?.toReversed(),
      };
    }
    case 'setMethod':
      return { ...request, method: message.method };
    case 'setPreset':
      return {
        ...request,
        costs: message.preset || undefined,
        values: {},
        tables: undefined,
        roles: undefined,
        fit: undefined,
      };
    case 'setRole':
      return {
        ...request,
        roles: overlaid(request.roles, { [message.element]: { [message.name]: message.role } }),
      };
    case 'fitAgain':
      return { ...request, roles: undefined, fit: undefined, refits: (request.refits ?? 0) + 1 };
    case 'setParameter':
      return { ...request, values: { ...request.values, [message.name]: message.value } };
    case 'resetParameters':
      return { ...request, values: {} };
    case 'setConstraints':
      return { ...request, constraints: message.constraints };
    case 'setIgnoreDirection':
      return { ...request, ignoreDirection: message.ignore };
    case 'pickPages':
      return SIDES.reduce(
        (picked, side, at) => afterChoice(picked, { type: 'pickGraph', side, id: message.ids?.[at] })!,
        request,
      );
    case 'pickGraph': {
      const { title, graphId, ...file } = request[message.side];
      const named = title.endsWith(`#${graphId}`) ? title.slice(0, -`#${graphId}`.length) : title;
      const picked = { ...file, title: named, graphId: message.id };
      return request.isPreview
        ? { ...request, first: picked, second: picked }
        : { ...request, [message.side]: picked };
    }
    default:
      return undefined;
  }
}
