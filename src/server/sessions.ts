import type { SessionRequest } from '../protocol/server';
import type { Result } from './comparison/result';
import { ComparisonSession } from './comparison/session';
import { DataSetSession } from './dataset/session';
import type { Host } from './host';

/** A file as one side, 0 or 1, of a comparison that has a result. */
export interface ComparedFile {
  session: ComparisonSession;
  result: Result;
  side: number;
}

/** The open comparisons and data sets, by the ids of their panels. */
export class Sessions {
  cacheFolder?: string;
  onResult = (): void => undefined;
  private readonly byId = new Map<number, ComparisonSession | DataSetSession>();

  constructor(private readonly host: Host) {}

  open(id: number, request: SessionRequest): void {
    this.close(id);
    const session =
      request.kind === 'dataset'
        ? new DataSetSession(id, request, this.host, this.cacheFolder)
        : new ComparisonSession(id, request, this.host, () => this.onResult());
    this.byId.set(id, session);
    session.refresh();
  }

  close(id: number): void {
    this.byId.get(id)?.dispose();
    if (this.byId.delete(id)) this.onResult();
    if (!this.byId.size) this.host.solvers.close();
  }

  get(id: number): ComparisonSession | DataSetSession | undefined {
    return this.byId.get(id);
  }

  all(): (ComparisonSession | DataSetSession)[] {
    return [...this.byId.values()];
  }

  /** The newest comparison first. */
  comparedFiles(): (ComparedFile & { uri: string })[] {
    return this.all()
      .reverse()
      .flatMap(session => {
        if (!(session instanceof ComparisonSession) || !session.result) return [];
        const { result } = session;
        return result.uris.flatMap((uri, side) =>
          uri && result.uris.indexOf(uri) === side ? { session, result, side, uri } : [],
        );
      });
  }

  /** The comparisons of a file, previews aside. The first is the one that marks its text. */
  comparisonsOf(uri: string): ComparedFile[] {
    return this.comparedFiles().filter(file => file.uri === uri && !file.session.request.isPreview);
  }
}
