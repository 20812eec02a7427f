// The merge of files that are pages of records. docs/merging.md has its rules.
import { readGraph } from '../../formats/read-graph';
import { differingNames, partOf, Unwritable, type Source } from '../../formats/writing/plan';
import {
  freeId,
  type PlannedPage,
  type RecordFile,
  type RecordPage,
  type RecordSyntax,
} from '../../formats/writing/records';
import { textIn } from '../../graph/attributes';
import { writtenIdOf } from '../../graph/graph';
import { pairPages } from '../../meaning/pages';
import type { Sources } from '../alignment';
import { STALE_PICTURE, type Choice, type Choices, type ConflictPlace, type Merged } from '../result';
import { RecordLog } from './log';
import { mergedOrder } from './order';
import { PageMerge } from './page-merge';

/** One page, by its places in the base, in ours and in theirs. */
type Places = (number | undefined)[];

const NO_FILE: RecordFile = { fields: new Map(), pages: [] };

export class RecordMerge {
  /** Our file has a picture of the diagram, which a merge leaves as it was. */
  readonly isPicture: boolean;
  private readonly files: RecordFile[];
  /** Each version's pages, as keys into `pages`. */
  private readonly orders: string[][];
  private readonly pages = new Map<string, { places: Places; merge: PageMerge }>();

  /** `lines` is git's result, if it has one. */
  constructor(
    private readonly sources: Sources,
    private readonly syntax: RecordSyntax,
    private readonly lines: string | undefined,
  ) {
    const { base, ours, theirs } = sources;
    if ([base, theirs].some(({ format = ours.format }) => format !== ours.format))
      throw new Unwritable('A drawing can be merged only with versions in its own format.');
    this.isPicture = !!ours.isInContainer || syntax.hasPicture(ours.text);
    this.files = [base, ours, theirs].map(({ text, format }) => (format ? syntax.read(text) : NO_FILE));
    const [ourKeys, theirKeys] = [ours, theirs].map(({ graph }, side) => {
      const partners = pairPages(base.graph, graph);
      return this.files[side + 1].pages.map((_, at) =>
        partners.includes(at) ? `b${partners.indexOf(at)}` : `${'ot'[side]}${at}`,
      );
    });
    this.files[2].pages.forEach((page, at) => {
      const twin = this.files[1].pages.findIndex(
        (own, index) => ourKeys[index][0] === 'o' && areOnePage(own, page),
      );
      if (theirKeys[at][0] === 't' && twin >= 0 && !theirKeys.includes(ourKeys[twin]))
        theirKeys[at] = ourKeys[twin];
    });
    this.orders = [this.files[0].pages.map((_, at) => `b${at}`), ourKeys, theirKeys];
    const keys = new Set([...ourKeys, ...theirKeys]);
    const graphs = { ours: placesIn(ours, 'ours'), theirs: placesIn(theirs, 'theirs') };
    for (const key of keys) {
      const places = this.orders.map(order => (order.includes(key) ? order.indexOf(key) : undefined));
      const merge = new PageMerge(
        this.versionsAt(places).map(page => page?.records ?? []),
        syntax,
        {
          key,
          suffix: keys.size > 1 ? ` on ${this.titleAt(places)}` : '',
          locate: (side, id) => graphs[side].get(`${places[side === 'ours' ? 1 : 2]} ${id}`),
        },
      );
      this.pages.set(key, { places, merge });
    }
  }

  /** Without `usesText` it is always our text, edited. */
  result(choices: Choices, usesText: boolean): Merged {
    const { syntax, files } = this;
    const { ours, theirs } = this.sources;
    const log = new RecordLog(syntax, choices);
    const order = mergedOrder(
      this.orders,
      () => '',
      () => log.note('Both sides changed the order of %. Ours is kept.', 'the pages'),
    );
    const taken = new Set(files[1].pages.map(({ id }) => id));
    const pages = order.flatMap(key => this.pageFor(key, log, taken) ?? []);
    if (!pages.length) throw new Unwritable('Between them, the two sides removed every page.');
    const about = { key: 'file', subject: 'the file', places: [] };
    const file = {
      fields: log.mergeFields([files[0].fields, files[1].fields, files[2].fields], () => about),
      pages,
    };

    const isClean = usesText && !log.conflicts.length;
    const told = (text: string, by: Merged['by']): Merged => ({
      text,
      conflicts: log.conflicts,
      notes: log.notes(),
      by,
    });
    const lines = isClean && !this.isPicture ? this.lines : undefined;
    if (lines !== undefined && this.holds(lines, file, false)) return told(lines, 'text');
    if (areEqual(files[1], file, true)) return told(ours.text, 'graph');
    // Their picture is that of the result, if we changed nothing that they did not.
    if (this.isPicture && isClean && areEqual(files[2], file, true)) return told(theirs.text, 'graph');
    const text = syntax.write(ours.text, theirs.text, file);
    if (!this.holds(text, file, true))
      throw new Unwritable('The merged file would not read back as it was planned.');
    if (this.isPicture) {
      const conflict = {
        ours: 'is what it still shows',
        theirs: `is merged into the diagram inside it. ${syntax.redrawAdvice}`,
      };
      log.decide({ key: '', subject: 'the stale picture', places: [] }, { kind: STALE_PICTURE, ...conflict });
      if (Object.hasOwn(choices, STALE_PICTURE))
        log.note('%', `The picture is stale. ${syntax.redrawAdvice}`);
    }
    return told(text, 'graph');
  }

  private holds(text: string, file: RecordFile, inOrder: boolean): boolean {
    const { diagnostics, format } = readGraph(text);
    const isSound =
      format === this.sources.ours.format && diagnostics.every(({ severity }) => severity !== 'error');
    return isSound && areEqual(this.syntax.read(text), file, inOrder);
  }

  private versionsAt(places: Places): (RecordPage | undefined)[] {
    return places.map((at, version) => this.files[version].pages[at ?? -1]);
  }

  private titleAt(places: Places): string {
    const [, ours, theirs] = this.versionsAt(places);
    const { fields, id } = (ours ?? theirs)!;
    return textIn({ attributes: fields }, 'name') || id;
  }

  private pageFor(key: string, log: RecordLog, taken: Set<string>): PlannedPage | undefined {
    const { places, merge } = this.pages.get(key)!;
    const [base, ours, theirs] = this.versionsAt(places);
    const [, own, donor] = places;
    const about = { key, subject: `page ${this.titleAt(places)}`, places: [] };
    if (ours && theirs) {
      const fields = log.mergeFields([base?.fields, ours.fields, theirs.fields], () => about);
      const id = ours.id === base?.id && !taken.has(theirs.id) ? theirs.id : ours.id;
      taken.add(id);
      return { id, fields, records: merge.records(log), own, donor };
    }
    const [page, keeper] = ours ? [ours, 'ours' as const] : [theirs!, 'theirs' as const];
    if (base && !merge.isEditedBy(keeper) && base.fields.get('name') === page.fields.get('name')) {
      if (!arePagesEqual({ ...base, id: page.id }, page, false))
        log.note('One side removed %, and the other only moved things on it. It is removed.', about.subject);
      return undefined;
    }
    const actions = ours
      ? { ours: 'changed it', theirs: 'removed it' }
      : { ours: 'removed it', theirs: 'changed it' };
    if (base && log.decide(about, { kind: 'removal', ...actions }) !== keeper) return undefined;
    const id = ours || !page.id ? page.id : freeId(taken, page.id);
    if (id !== page.id)
      log.note(
        'Both sides used one id for different things. Theirs has a new id: %.',
        `${about.subject} (${page.id}, now ${id})`,
      );
    taken.add(id);
    return { ...page, id, own, donor };
  }
}

/** Templates give every page the same id, so two new pages must share their name too. */
function areOnePage(ours: RecordPage, theirs: RecordPage): boolean {
  return ours.id === theirs.id && ours.fields.get('name') === theirs.fields.get('name');
}

function placesIn({ graph }: Source, side: Choice): Map<string, ConflictPlace> {
  return new Map<string, ConflictPlace>([
    ...graph.nodes.map(
      (node, index) =>
        [`${partOf(graph, index)} ${writtenIdOf(node)}`, { side, element: 'node', index }] as const,
    ),
    ...graph.edges.map(
      ({ source, id }, index) =>
        [`${partOf(graph, source)} ${id}`, { side, element: 'edge', index }] as const,
    ),
  ]);
}

function areEqual(p: RecordFile, q: RecordFile, inOrder: boolean): boolean {
  return (
    !differingNames(p.fields, q.fields).length &&
    p.pages.length === q.pages.length &&
    p.pages.every((page, at) => arePagesEqual(page, q.pages[at], inOrder))
  );
}

function arePagesEqual(p: RecordPage, q: RecordPage, inOrder: boolean): boolean {
  const byId = new Map(q.records.map(record => [record.id, record]));
  return (
    p.id === q.id &&
    !differingNames(p.fields, q.fields).length &&
    p.records.length === q.records.length &&
    p.records.every(({ id, fields }, at) => {
      const other = inOrder ? q.records[at] : byId.get(id);
      return other?.id === id && !differingNames(fields, other.fields).length;
    })
  );
}
