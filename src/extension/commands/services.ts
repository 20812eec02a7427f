import type { Server } from '../client';
import type { Panels } from '../panels';

export interface Services {
  server: Server;
  panels: Panels;
}

/** Commands by their ids, less the prefix `graphDiff.`. An error that one throws is shown to the user. */
export type Commands = Record<string, (...given: unknown[]) => unknown>;
