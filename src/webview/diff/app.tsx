import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { SIDES } from '../../graph/side';
import type { DiffSnapshot } from '../../protocol/diff-view';
import { storyOf } from '../../story/story';
import { useRemembered } from '../shared/host';
import { Banners } from './banners';
import { Resolver, useMerging } from '../editing/resolver';
import { Header, type Room } from './header';
import { newOperations, useDiffModel, type DiffModel, type Selection } from './model';
import { SidePanel } from './panel/side-panel';
import { useWarmUp } from './picture/layout/warm-up';
import { Picture } from './picture/picture';
import { Union } from '../../picture/union';

export function App({ embedded }: { embedded?: DiffSnapshot }): JSX.Element {
  const model = useDiffModel(embedded);
  useWarmUp(!model.snapshot);
  const [room, setRoom] = useRemembered<Room>('room', undefined);
  return (
    <div class="app" data-state={model.status.state} data-room={room}>
      <Header model={model} room={room} onRoom={setRoom} />
      <Banners model={model} />
      {model.snapshot ? (
        <Diff model={model} snapshot={model.snapshot} />
      ) : (
        <main>
          <p class="empty">
            {model.status.state === 'failed'
              ? 'The comparison runs again as soon as a file or a choice changes.'
              : 'Reading the graphs…'}
          </p>
        </main>
      )}
    </div>
  );
}

function Diff({ model, snapshot }: { model: DiffModel; snapshot: DiffSnapshot }): JSX.Element {
  const union = useMemo(() => new Union(snapshot), [snapshot]);
  const fresh = useMemo(() => newOperations(union.operations, model.earlier), [union, model.earlier]);
  const story = useMemo(() => storyOf(snapshot.comparison), [snapshot.comparison]);
  const merging = useMerging(model, union);
  const selection: Selection = {
    at: model.selected && union.find(model.selected),
    set(at) {
      model.select(at === undefined ? undefined : union.anyAddressOf(at));
      for (const address of SIDES.map(side => (at === undefined ? undefined : union.addressOf(at, side)))) {
        if (address) model.send({ type: 'reveal', address, open: false });
      }
    },
    open: (at, side) => model.send({ type: 'reveal', address: union.anyAddressOf(at, side), open: true }),
  };
  return (
    <main>
      <Picture {...{ union, selection }} index={story.index} fresh={merging?.open ?? fresh} />
      {merging ? (
        <Resolver {...{ merging, selection }} />
      ) : (
        <SidePanel {...{ model, union, selection, fresh, story }} />
      )}
    </main>
  );
}
