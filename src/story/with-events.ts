import type { EditPath } from '../diff/edit-path';
import type { StoryEvent } from './event';
import { storyOf, type Story } from './story';
import { textOf } from './wording/phrase';
import { titleOfEvent } from './wording/titles';

export interface Told {
  /** How many elements had each outcome. */
  summary: Story['summary'];
  /** What the author did, each with its title for people. The minor changes come last. */
  events: (StoryEvent & { title: string; isMinor?: true })[];
}

/** A result as programs get it: with its story. */
export function withEvents<Path extends EditPath>(path: Path): Path & Told {
  const { summary, events, minor, index } = storyOf(path);
  const titled = (event: StoryEvent): Told['events'][number] => ({
    title: textOf(titleOfEvent(index, event)),
    ...event,
  });
  return {
    ...path,
    summary,
    events: [...events.map(titled), ...minor.map(event => ({ ...titled(event), isMinor: true as const }))],
  };
}
