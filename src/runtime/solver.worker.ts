import { serveTasks } from './serve-tasks';
import {
  checkGraphs,
  draftCosts,
  fitCosts,
  graphIdsIn,
  measureRow,
  nearest,
  suggestPresets,
  survey,
} from './tasks/dataset-tasks';
import { compare, exportProgram, sweep } from './tasks/pair-tasks';

const tasks = {
  compare,
  exportProgram,
  sweep,
  graphIdsIn,
  checkGraphs,
  measureRow,
  nearest,
  draftCosts,
  fitCosts,
  suggestPresets,
  survey,
};

export type SolverTasks = typeof tasks;

serveTasks(tasks);
