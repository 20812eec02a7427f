import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { rollsUp } from '../../../picture/styles';
import { useRemembered } from '../../shared/host';
import { ByGroups } from './by-groups';
import { Picture, type PictureProps, type StyleChoice } from './picture';

/** The picture in the style that the user chose, or else in the one that suits the graphs. */
export function AnyPicture(props: Omit<PictureProps, 'chosenStyle' | 'onStyle'>): JSX.Element {
  const [chosen, onStyle] = useRemembered<StyleChoice | undefined>('style', undefined);
  const suits = useMemo(() => rollsUp(props.union), [props.union]);
  const isRolledUp =
    !!props.union.snapshot.comparison.hierarchy && (chosen === 'groups' || (!chosen && suits));
  return isRolledUp ? (
    <ByGroups {...props} onStyle={onStyle} />
  ) : (
    <Picture {...props} chosenStyle={chosen} onStyle={onStyle} />
  );
}
