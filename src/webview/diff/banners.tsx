import type { JSX } from 'preact';
import { describeBasis, describeConstraint, namesIn } from '../../comparison/verdict';
import { describeFault } from '../../graph/diagnostic';
import { formatCost } from '../../graph/wording';
import { Banner, Check } from '../shared/controls';
import { PresetOffer } from '../shared/cost-picker';
import { isInEditor } from '../shared/host';
import { IconButton } from '../shared/icon';
import type { DiffModel } from './model';
import { PageBar } from './page-bar';

export function Banners({ model }: { model: DiffModel }): JSX.Element {
  const { status, snapshot, controls, send } = model;
  const notes = snapshot?.comparison.notes ?? [];
  const basis = snapshot && !isInEditor ? describeBasis(snapshot.comparison) : [];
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
      {isInEditor && <PageBar model={model} />}
      {controls && !snapshot?.isPreview && <PresetOffer {...controls} />}
      {controls?.dropped && (
        <Banner>
          <span>{controls.dropped}</span>
          <IconButton
            icon="close"
            label="Dismiss"
            onClick={() => send({ type: 'setConstraints', constraints: controls.constraints })}
          />
        </Banner>
      )}
      <Constraints model={model} />
      {snapshot?.stale !== undefined && (
        <Banner kind="error">
          <span>This result was stale when it was exported. {snapshot.stale}</span>
        </Banner>
      )}
      {basis.length > 0 && (
        <Banner>
          {basis.map(line => (
            <span class="chip">{line}</span>
          ))}
        </Banner>
      )}
    </section>
  );
}

function Constraints({ model }: { model: DiffModel }): JSX.Element | null {
  const { controls, snapshot, status } = model;
  if (!controls?.constraints.length) return null;
  const { constraints, unconstrained } = controls;
  const operations = snapshot?.comparison.operations ?? [];
  const remove = (at: number): void => {
    model.markBaseline();
    model.send({ type: 'setConstraints', constraints: constraints.toSpliced(at, 1) });
  };
  const comparison = status.state === 'done' ? snapshot?.comparison : undefined;
  const extra =
    comparison && unconstrained && Number((comparison.distance - unconstrained.distance).toFixed(9));
  return (
    <Banner>
      {constraints.map((constraint, at) => (
        <span class="chip">
          {describeConstraint(constraint, operations)}
          <IconButton
            icon="close"
            label={`Remove the constraint on ${namesIn(constraint, operations).join(' and ')}`}
            onClick={() => remove(at)}
          />
        </span>
      ))}
      {extra !== undefined && (
        <span id="constraint-cost">
          {constraints.length > 1 ? 'These' : 'This'} {extra < 0 ? 'save' : 'cost'}
          {constraints.length > 1 ? '' : 's'} {comparison!.optimal && unconstrained!.optimal ? '' : 'about '}
          {extra > 0
            ? `${formatCost(extra)} more than the free distance, ${formatCost(unconstrained!.distance)}.`
            : extra < 0
              ? `${formatCost(-extra)}: the free distance, ${formatCost(unconstrained!.distance)}, is that of the likely pairs only.`
              : 'nothing extra.'}
        </span>
      )}
    </Banner>
  );
}
