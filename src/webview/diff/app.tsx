import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { DiffSnapshot } from '../../protocol/diff-view';
import { storyOf } from '../../story/story';
import { useRemembered } from '../shared/host';
import { Banners } from './banners';
import { DrawnPicture } from './export';
import { StatusWords } from './picture/legend';
import { Resolver, useMerging } from '../editing/resolver';
import { Header, type MaximisedPane } from './header';
import { newOperations, useDiffModel, type DiffModel } from './model';
import { SidePanel } from './panel/side-panel';
import { useWarmUp } from './picture/layout/warm-up';
import { AnyPicture } from './picture/any-picture';
import type { Drawn } from '../../picture/svg/svg-file';
import { Union } from '../../picture/union';
import { useSelection } from './selection';

export function App({ embedded }: { embedded?: DiffSnapshot }): JSX.Element {
  const model = useDiffModel(embedded);
  useWarmUp(!model.snapshot);
  const [room, setRoom] = useRemembered<MaximisedPane>('room', undefined);
  const drawn = useRef<Drawn>();
  return (
    <div class="app" data-state={model.status.state} data-room={room}>
      <DrawnPicture.Provider value={drawn}>
        <Header model={model} maximised={room} onMaximise={setRoom} />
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
      </DrawnPicture.Provider>
    </div>
  );
}

function Diff({ model, snapshot }: { model: DiffModel; snapshot: DiffSnapshot }): JSX.Element {
  const union = useMemo(() => new Union(snapshot), [snapshot]);
  const fresh = useMemo(() => newOperations(union.operations, model.earlier), [union, model.earlier]);
  const story = useMemo(() => storyOf(snapshot.comparison), [snapshot.comparison]);
  const merging = useMerging(model, union);
  const selection = useSelection(model, union);
  return (
    <main class={snapshot.isPreview ? 'preview' : undefined}>
      <StatusWords.Provider value={merging?.words ?? {}}>
        <AnyPicture {...{ union, selection }} index={story.index} fresh={merging?.open ?? fresh} />
      </StatusWords.Provider>
      {merging ? (
        <Resolver {...{ merging, selection }} />
      ) : (
        <SidePanel {...{ model, union, selection, fresh, story }} />
      )}
    </main>
  );
}
