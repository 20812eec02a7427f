import { useEffect } from 'preact/hooks';
import type { LayoutInput } from '../../../../picture/boxes/plan';
import { hasHadJob, runLayout } from './run';

/** A result that comes sooner than this may not need the layered layout, and should not queue behind it. */
const DELAY_MS = 100;

const SIZE = { width: 40, height: 20 };
const SAMPLE: LayoutInput = {
  boxes: [
    { ...SIZE, isGroup: true },
    ...[0, 0, undefined].map(parent => ({ ...SIZE, parent, isGroup: false })),
  ],
  links: [
    { source: 1, target: 2, label: SIZE },
    { source: 2, target: 3 },
    { source: 1, target: 3 },
  ],
  direction: 'DOWN',
  aspect: 1,
};

/**
 * Loading and compiling the layout library takes as long as a first layout, so it is done while the view waits for its
 * result.
 */
export function useWarmUp(isWaiting: boolean): void {
  useEffect(() => {
    if (!isWaiting) return;
    // The real layout will report what goes wrong.
    const timer = setTimeout(
      () => hasHadJob() || runLayout('layered', SAMPLE).catch(() => undefined),
      DELAY_MS,
    );
    return () => clearTimeout(timer);
  }, [isWaiting]);
}
