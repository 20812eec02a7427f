import type { JSX } from 'preact';
import { describeFault } from '../../graph/diagnostic';
import { formatCost } from '../../graph/wording';
import { Banner, Check } from '../shared/controls';
import { PresetOffer } from '../shared/cost-picker';
import { IconButton } from '../shared/icon';
import type { DiffModel } from './model';

export function Banners({ model }: { model: DiffModel }): JSX.Element {
  const { status, snapshot, controls, send } = model;
  const notes = snapshot?.comparison.notes ?? [];
  const ignoreDirection = controls?.ignoreDirection;
  return (
    <section aria-label="Notices">
      {status.state === 'failed' && (
        <Banner kind="error">
          <span>{describeFault(status.fault)}</span>
          {status.fault.line !== undefined && (
            <button onClick={() => send({ type: 'revealFault' })}>Go to line {status.fault.line}</button>
          )}
          {status.fault.file === undefined && (
            <button onClick={() => send({ type: 'retry' })}>Try again</button>
          )}
        </Banner>
      )}
      {(notes.length > 0 || ignoreDirection) && (
        <Banner>
          <span>{notes.join(' ') || 'Every edge is read as undirected.'}</span>
          {ignoreDirection !== undefined && (
            <Check
              label="Ignore direction"
              value={ignoreDirection}
              onChange={ignore => send({ type: 'setIgnoreDirection', ignore })}
            />
          )}
        </Banner>
      )}
      {controls && !snapshot?.isPreview && <PresetOffer {...controls} />}
      <Constraints model={model} />
    </section>
  );
}

function Constraints({ model }: { model: DiffModel }): JSX.Element | null {
  const { controls, snapshot, status } = model;
  if (!controls?.constraints.length) return null;
  const { constraints, unconstrained } = controls;
  const remove = (at: number): void => {
    model.markBaseline();
    model.send({ type: 'setConstraints', constraints: constraints.toSpliced(at, 1) });
  };
  const comparison = status.state === 'done' ? snapshot?.comparison : undefined;
  const extra =
    comparison && unconstrained && Number((comparison.distance - unconstrained.distance).toFixed(9));
  return (
    <Banner>
      {constraints.map(({ kind, from, to }, at) => (
        <span class="chip">
          {kind === 'pin' ? 'Pinned' : 'Forbidden'}: {from} ⇒ {to}
          <IconButton
            icon="close"
            label={`Remove the constraint on ${from} and ${to}`}
            onClick={() => remove(at)}
          />
        </span>
      ))}
      {extra !== undefined && (
        <span id="constraint-cost">
          {constraints.length > 1 ? 'These cost' : 'This costs'}{' '}
          {comparison!.optimal && unconstrained!.optimal ? '' : 'about '}
          {extra > 0
            ? `${formatCost(extra)} more than the free distance, ${formatCost(unconstrained!.distance)}.`
            : 'nothing extra.'}
        </span>
      )}
    </Banner>
  );
}
