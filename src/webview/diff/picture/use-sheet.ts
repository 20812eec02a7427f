import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Sheet, SheetRequest, Sheets } from '../../../picture/sheet';

export interface SheetState {
  /** While a layout is under way, the one before it. */
  sheet?: Sheet;
  isPending: boolean;
  /** Why the last layout failed. */
  failure?: string;
}

export function useSheet(sheets: Sheets, request: SheetRequest | undefined): SheetState {
  const made = useMemo(() => {
    try {
      return request && sheets(request);
    } catch (error) {
      // A picture that cannot be drawn must not take the list down with it.
      return Promise.reject<Sheet>(error);
    }
  }, [sheets, request]);
  const [settled, settle] = useState<{ promise: unknown; sheet?: Sheet; failure?: string }>();
  useEffect(() => {
    if (!(made instanceof Promise)) return;
    let isWanted = true;
    made.then(
      sheet => isWanted && settle({ promise: made, sheet }),
      (error: Error) => isWanted && settle({ promise: made, failure: error.message }),
    );
    return () => void (isWanted = false);
  }, [made]);
  const outcome = !(made instanceof Promise)
    ? { sheet: made, failure: undefined }
    : settled?.promise === made
      ? settled
      : undefined;
  const latest = useRef<Sheet>();
  if (outcome) latest.current = outcome.sheet;
  return {
    sheet: latest.current,
    isPending: !outcome?.sheet && !outcome?.failure,
    failure: outcome?.failure,
  };
}
