import { existsSync } from 'node:fs';
import path from 'node:path';
import { sharedFolder } from '../../bench/reference';

/** Options for a test that reads the folder: it says that it was skipped when the folder is absent. */
export const needsSharedData = {
  skip: existsSync(path.join(sharedFolder, 'reference')) ? false : 'no data sets: set GRAPH_DIFF_DATA',
};
