import type { Server } from '../client';
import type { Panels } from '../panels';
import type { Watcher } from '../watcher';

export interface Services {
  server: Server;
  panels: Panels;
  watcher: Watcher;
}

/** Commands by their ids, less the prefix `graphDiff.`. An error that one throws is shown to the user. */
export type Commands = Record<string, (...given: unknown[]) => unknown>;
