import { existsSync } from 'node:fs';
import path from 'node:path';

/** The folder that holds `data/` and `reference/`. It is no part of the project and may be absent. */
export const sharedFolder = path.resolve(
  process.env.GRAPH_DIFF_DATA ?? path.join(__dirname, '../../../shared'),
);

/** Options for a test that reads the folder: it says that it was skipped when the folder is absent. */
export const needsSharedData = {
  skip: existsSync(path.join(sharedFolder, 'reference')) ? false : 'no data sets: set GRAPH_DIFF_DATA',
};
