// What the extension and the language server say to each other, beside the Language Server Protocol.
import type { Constraint } from '../comparison/comparison';
import type { CostTables, TableName } from '../costs/tables/table';
import type { Status } from '../diff/describe';
import type { Outcome } from '../graph/diagnostic';
import type { Fit, Roles } from '../graph/roles';
import type { Method, ProgramName } from '../solver/solver';
import type { DataSetJob, DataSetTab, MessageFromDataSetView, MessageToDataSetView } from './dataset-view';
import type { MessageFromDiffView, MessageToDiffView } from './diff-view';
import type { EditingAnswer, EditingRequest } from './editing';
import type { ReviewRequests } from './review';

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface GraphFile {
  /** Absent for the empty side of an added or deleted file. */
  uri?: string;
  title: string;
  graphId?: string;
}

/** All that opens a comparison again, after a reload or a restart of the server. */
export interface ComparisonRequest {
  kind: 'comparison';
  first: GraphFile;
  second: GraphFile;
  /** The folder from which to look for a cost file. */
  folder: string;
  isPreview?: boolean;
  /** A preset, or the URI of a cost file. */
  costs?: string;
  values?: Record<string, number>;
  /** A data set's tables that are not saved. */
  tables?: CostTables;
  /** For `fitted` costs: the roles that the user chose, and a fit to start from, such as a data set's. */
  roles?: Roles;
  fit?: Fit;
  /** Counts the user's requests for a fresh fit. */
  refits?: number;
  method?: Method;
  constraints?: Constraint[];
  /** Digests of the two texts whose ids the constraints name. */
  constrainedTexts?: string[];
  ignoreDirection?: boolean;
  /** For a view that steps through a file's commits: the file's URI today, and the commit shown, if not the work tree. */
  history?: { file: string; commit?: string; subject?: string };
  /** The conflicted file that the two graphs are the sides of, and the URIs of its three versions. */
  merge?: { file: string; base?: string; ours: string; theirs: string };
}

export interface DataSetRequest {
  kind: 'dataset';
  /** A folder or a collection file. */
  location: string;
  /** What to run now, and again whenever a graph or the costs change. */
  jobs: DataSetJob[];
  /** The part of the view to show. */
  tab: DataSetTab;
  query?: string;
  /** Seek all graphs this near to the query, in place of the nearest few. */
  within?: number;
  test?: string;
  costs?: string;
  /** The sliders that were moved. */
  values?: Record<string, number>;
  /** The tables that were edited or learnt. */
  tables?: CostTables;
  /** The one that the grid shows. */
  table?: TableName;
  /** How many neighbours vote; 1 if absent. */
  neighbours?: number;
}

/** The data set that a file stands for: itself if it lists or holds several graphs, else its folder. */
export interface DataSetPlace {
  kind: 'set' | 'graph' | 'other';
  location: string;
  /** The ids of the file's graphs, if it has several. */
  graphIds: string[];
  isCollection?: boolean;
}

export type SessionRequest = ComparisonRequest | DataSetRequest;
export type MessageToView = MessageToDiffView | MessageToDataSetView | EditingAnswer;
export type MessageFromView = MessageFromDiffView | MessageFromDataSetView | EditingRequest;

export interface Settings {
  /** A preset, or the URI of a cost file. */
  costs: string;
  method: Method;
  /** Seconds; 0 for none. */
  timeLimit: number;
  /** 0 for all cores. */
  threads: number;
}

export interface DocumentMarks {
  uri: string;
  marks: { range: Range; status: Status }[];
}

/** How one diagram of a document differs from its counterpart, which a new one lacks. */
export interface PageSummary {
  /** Where it opens, or would if it were still there, from 0. */
  line: number;
  /** Absent if it was removed. */
  id?: string;
  earlierId?: string;
  summary: string;
}

export type { Outcome };

export interface DocumentPlace {
  uri: string;
  position: Position;
}

/** Each entry is a request: what it carries, and its answer. */
export interface ServerRequests extends ReviewRequests {
  open(params: { id: number; request: SessionRequest }): void;
  close(params: { id: number }): void;
  act(params: { id: number; message: MessageFromView }): void;
  /** A file's text has changed, in an editor or on disk. */
  changed(params: { uri: string }): void;
  settingsChanged(params: object): void;
  cursor(params: DocumentPlace): void;
  counterpart(params: DocumentPlace): { uri: string; range: Range } | null;
  exportResult(params: { id: number; format: 'json' | 'html' }): Outcome<string>;
  exportProgram(params: { request: ComparisonRequest; program: ProgramName }): Outcome<string>;
  dataSetOf(params: { uri: string }): DataSetPlace;
  /** The folder above, if this one is one of its classes. */
  setAbove(params: { folder: string }): string | null;
  /** Whether a file is in a format that can be merged. */
  canMerge(params: { uri: string }): boolean;
  /** What setting a repository up would write. `script` is where git may be given a copy of the command line. */
  gitSetup(params: {
    folder: string;
    script: string;
    write: boolean;
  }): Outcome<{ lines: string[]; needsScript: boolean }>;
  summarisePages(params: { request: ComparisonRequest }): Outcome<PageSummary[]>;
  draftCosts(params: { folder: string }): Outcome<string>;
}

export interface EditorRequests {
  /** An open document's unsaved text, else the file's bytes in base64. */
  readFile(params: { uri: string }): Outcome<{ text: string } | { bytes: string }>;
  listFolder(params: { uri: string }): { name: string; isFolder: boolean; isBrokenLink?: boolean }[] | null;
  exists(params: { uri: string }): boolean;
  settings(params: { uri: string }): Settings;
  toView(params: { id: number; message: MessageToView }): void;
  /** The files and folders whose changes matter to a session. */
  watch(params: { id: number; uris: string[] }): void;
  reviewProgress(params: { done: number; total: number }): void;
  /** The marks of every file in an open comparison. */
  marks(params: { documents: DocumentMarks[] }): void;
  reveal(params: { uri: string; range: Range; open: boolean }): void;
  /** Whether the editor has the file's letters right, if need be after opening it anew in this encoding. */
  openForEdit(params: { uri: string; encoding?: string }): boolean;
  /** Shows an edit beside the view, which keeps the focus. */
  showEdit(params: { uri: string; range: Range }): void;
  undo(params: { uri: string }): void;
  /** Gives a binary file these bytes, in base 64. Says whether it did. */
  replaceFile(params: { uri: string; bytes: string }): boolean;
  compare(
    params: { first: string; second: string } & Pick<
      ComparisonRequest,
      'folder' | 'costs' | 'values' | 'tables' | 'fit'
    >,
  ): void;
  /** Answers with the file written. With `ask`, the user picks it. */
  saveCosts(params: { uri: string; text: string; ask: boolean }): string | null;
  saveText(params: { uri: string; text: string }): void;
  /** Never over another file. */
  moveFile(params: { from: string; to: string }): void;
}

export type Handlers<Requests> = {
  [Name in keyof Requests]: Requests[Name] extends (params: infer Params) => infer Answer
    ? (params: Params) => Answer | Promise<Answer>
    : never;
};

export type Remote<Requests> = {
  [Name in keyof Requests]: Requests[Name] extends (params: infer Params) => infer Answer
    ? (params: Params) => Promise<Answer>
    : never;
};

function methodName(name: string): string {
  return `graphDiff/${name}`;
}

/**
 * Answers the other side's requests. `refusal` makes the connection's own kind of error: to any other kind it
 * adds the request's name, which means nothing to a user.
 */
export function answerRequests<Requests>(
  connection: { onRequest(method: string, handler: (params: unknown) => unknown): unknown },
  handlers: Handlers<Requests>,
  refusal: (message: string) => Error,
): void {
  for (const [name, handler] of Object.entries(handlers as Record<string, (params: unknown) => unknown>)) {
    connection.onRequest(methodName(name), async params => {
      try {
        return await handler(params);
      } catch (error) {
        throw refusal((error as Error).message);
      }
    });
  }
}

/** The other side's requests as methods. */
export function remoteOf<Requests>(
  send: (method: string, params: object) => Promise<unknown>,
): Remote<Requests> {
  return new Proxy({} as Remote<Requests>, {
    get: (_, name: string) => (params: object) => send(methodName(name), params),
  });
}

/** The command of a code lens. Its argument is a session's id. */
export const SHOW_COMPARISON = 'graphDiff.showComparison';
