import { serveTasks } from './serve-tasks';
import {
  checkGraphs,
  draftCosts,
  fitCosts,
  graphIdsIn,
  measurePairs,
  packGraphs,
  findTwins,
  nearest,
  suggestPresets,
  survey,
} from './tasks/dataset-tasks';
import { followNodes } from './tasks/follow-task';
import { compare, exportProgram, sweep } from './tasks/pair-tasks';
import { changedParts, counterpart, fingerprint, requireReadable } from './tasks/review-tasks';
import { sketches } from './tasks/sketch-tasks';
import { summarisePages } from './tasks/page-tasks';
import {
  duplicates,
  findRivals,
  lint,
  listLabelled,
  measureCells,
  priceLabels,
  tryCosts,
} from './tasks/study-tasks';

const tasks = {
  summarisePages,
  compare,
  exportProgram,
  sweep,
  followNodes,
  fingerprint,
  changedParts,
  counterpart,
  requireReadable,
  graphIdsIn,
  checkGraphs,
  measurePairs,
  packGraphs,
  findTwins,
  nearest,
  draftCosts,
  fitCosts,
  suggestPresets,
  survey,
  sketches,
  duplicates,
  measureCells,
  listLabelled,
  priceLabels,
  findRivals,
  lint,
  tryCosts,
};

export type SolverTasks = typeof tasks;

serveTasks(tasks);
