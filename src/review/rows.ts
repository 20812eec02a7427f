// A story's events in words, for the outputs that set many stories.
import type { Status } from '../diff/describe';
import type { StoryEvent } from '../story/event';
import type { PathIndex } from '../story/path-index';
import { detailsOfEvent } from '../story/wording/details';
import type { Phrase } from '../story/wording/phrase';
import { statusOfEvent, titleOfEvent } from '../story/wording/titles';

export interface ReportRow {
  status: Status;
  title: Phrase;
  details: Phrase[];
}

export function rowsOf(index: PathIndex, events: StoryEvent[]): ReportRow[] {
  return events.map(event => ({
    status: statusOfEvent(event),
    title: titleOfEvent(index, event),
    details: detailsOfEvent(index, event),
  }));
}

/** The events that tell of wanted operations. One that tells of others too is unfolded, unless it is about a wanted element. */
export function eventsAbout(events: StoryEvent[], isWanted: (operation: number) => boolean): StoryEvent[] {
  return events.flatMap(event => {
    const { at, operations, children } = event;
    if (operations.every(isWanted) || (at !== undefined && isWanted(at))) return event;
    if (!operations.some(isWanted)) return [];
    return children.length ? eventsAbout(children, isWanted) : event;
  });
}
