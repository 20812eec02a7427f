// A file as pages of cells, and the text of a file with other cells.
import { textIn } from '../../graph/attributes';
import type { Attributes } from '../../graph/graph';
import { spelled } from '../../graph/value';
import { openingOf } from '../opening';
import { differingNames } from '../writing/plan';
import type { FileRecord, PlannedPage, RecordFile, RecordSyntax } from '../writing/records';
import { escapeXml } from '../writing/spelling';
import { TEXT } from '../writing/tree/dialect';
import { parseElement, parseXmlParts, type XmlPart } from '../xml/writer/part';
import { cellsOf } from './cells';
import { packPage, unpackPage } from './compression';
import { canvasOf, documentOf, embeddedIn } from './document';
import { kindOf } from './kinds';
import { labelLines, styleOf } from './style';
import { recordIn, recordOf, rewritten } from './write-cell';

const PLACE = 'place';
const LAYOUT: [RegExp, string][] = [
  [/^[xy]$/, PLACE],
  [/^(width|height|geometry\.alternateBounds)$/, 'size'],
  [/^geometry\.(x|y|offset)$/, "label's place"],
  [/^(style\.exit(X|Y|Dx|Dy|Perimeter)|geometry\.sourcePoint)$/, 'start'],
  [/^(style\.entry(X|Y|Dx|Dy|Perimeter)|geometry\.targetPoint)$/, 'end'],
  [/^geometry\.(points|width|height)$/, 'route'],
];
const EMPTY_MODEL = '<mxGraphModel><root></root></mxGraphModel>';

export const DRAWIO_RECORDS: RecordSyntax = {
  read,
  write,
  layoutOf: field => LAYOUT.find(([pattern]) => pattern.test(field))?.[1],
  place: PLACE,
  textOf: ({ fields }) => labelLines({ attributes: fields }).join(' '),
  kindOf: ({ fields }) => kindOf({ attributes: fields }),
  stacksMembers: ({ fields }) => !!styleOf({ attributes: fields }, 'childLayout'),
  hasPicture: text => openingOf(text).root?.tag === 'svg',
  redrawAdvice: 'Open the file in draw.io and save it.',
};

function read(text: string): RecordFile {
  const { attributes, diagrams } = documentOf(text, openingOf(text).root!);
  return {
    fields: new Map(attributes.vars ? [['variables', attributes.vars]] : []),
    pages: diagrams.map(({ id = '', name, open }) => {
      const { model } = open();
      return {
        id,
        fields: new Map([['name', name], ...canvasOf(model)]),
        records: cellsOf(model).map(recordOf),
      };
    }),
  };
}

/** A file's `<mxfile>` as a tree that can be changed. */
class Tree {
  readonly diagrams: XmlPart[];
  readonly top: XmlPart;
  private readonly root: XmlPart;
  private readonly embedded: ReturnType<typeof embeddedIn>;

  constructor(private readonly text: string) {
    this.embedded = embeddedIn(text, openingOf(text).root!);
    this.root = parseXmlParts(this.embedded?.xml ?? text);
    [this.top] = this.root.elements;
    this.diagrams =
      this.top.name === 'mxfile' ? this.top.elements.filter(({ name }) => name === 'diagram') : [this.top];
  }

  /** Puts a model that stands alone into a file of one page. */
  static withPages(text: string): Tree {
    return new Tree(`<mxfile><diagram>${new Tree(text).top.text()}</diagram></mxfile>`);
  }

  print(): string {
    const { text, embedded } = this;
    const xml = this.root.text();
    if (!embedded) return xml;
    return xml === embedded.xml
      ? text
      : text.slice(0, embedded.span.start) + escapeXml(xml) + text.slice(embedded.span.end);
  }
}

function packedIn(diagram: XmlPart): string | undefined {
  return diagram.name === 'diagram' && !diagram.elements.length ? diagram.fields().get(TEXT) : undefined;
}

function modelOf(diagram: XmlPart): XmlPart {
  const packed = packedIn(diagram);
  if (packed) return parseXmlParts(packed.startsWith('<') ? packed : unpackPage(packed).xml).elements[0];
  return diagram.name === 'diagram' ? (diagram.elements[0] ?? parseElement(EMPTY_MODEL)) : diagram;
}

function write(
  own: string,
  donor: string,
  { fields, pages }: { fields: Attributes; pages: PlannedPage[] },
): string {
  let tree = new Tree(own);
  if (tree.top.name !== 'mxfile' && (pages.length > 1 || pages[0].own === undefined))
    tree = Tree.withPages(own);
  const { top, diagrams } = tree;
  const donors = donor && pages.some(page => page.donor !== undefined) ? new Tree(donor).diagrams : [];
  const step = top.children[0]?.indentation ?? '';
  const lead = diagrams[0].lead;
  const isPacked = !!packedIn(diagrams[0]);
  const written = pages.map(page => {
    const [ours, theirs] = [diagrams[page.own ?? -1], donors[page.donor ?? -1]];
    const diagram = ours ?? Object.assign(parseElement('<diagram></diagram>'), { lead, parent: top });
    const model = modelOf(ours ?? theirs);
    const before = model.text();
    setCells(model, page, theirs && modelOf(theirs), step);
    if (diagram === model) return diagram;
    const name = textIn({ attributes: page.fields }, 'name');
    if (page.id !== (diagram.field('id') ?? '')) diagram.setField('id', page.id);
    if (name !== (diagram.field('name') ?? '')) diagram.setField('name', name);
    if (ours && (model.text() === before || model.parent === ours)) return diagram;
    if (ours ? packedIn(ours) : isPacked) diagram.setField(TEXT, packPage(model.text()));
    else diagram.append(Object.assign(model.clone(), { lead: model.lead }), step);
    return diagram;
  });
  if (top.name !== 'mxfile') return tree.print();
  arrange(top, diagrams, written);
  if (top.field('pages')) top.setField('pages', String(pages.length));
  const variables = fields.get('variables');
  if (top.field('vars') !== variables) top.setField('vars', variables);
  return tree.print();
}

function setCells(
  model: XmlPart,
  { fields, records }: PlannedPage,
  donor: XmlPart | undefined,
  step: string,
): void {
  const canvas = canvasOf({ attributes: Object.fromEntries(model.fields()) });
  for (const name of differingNames(new Map(canvas), fields))
    if (name.startsWith('canvas.'))
      model.setField(name.slice('canvas.'.length), fields.has(name) ? spelled(fields.get(name)!) : undefined);
  const rootOf = (part?: XmlPart): XmlPart | undefined => part?.elements.find(({ name }) => name === 'root');
  if (!rootOf(model) && records.length) model.append(parseElement('<root></root>'), step);
  const root = rootOf(model);
  if (!root) return;
  const [ours, theirs] = [root, rootOf(donor)].map(
    part =>
      new Map(
        part?.elements.flatMap((element, at): [string, { element: XmlPart; record: FileRecord }][] => {
          const record = recordIn(element, at);
          return record ? [[record.id, { element, record }]] : [];
        }),
      ),
  );
  const old = [...ours.values()].map(({ element }) => element);
  const lead = old.at(-1)?.lead ?? '';
  const models = [...ours.values(), ...theirs.values()].flatMap(({ element, record }) =>
    [...record.fields.keys()].some(name => name.startsWith('cell.<')) ? element : [],
  );
  const written = records.map(record => {
    const [own, given] = [ours.get(record.id), theirs.get(record.id)];
    if (own && !differingNames(own.record.fields, record.fields).length) return own.element;
    const element = own?.element ?? copyAt(given?.element ?? parseElement('<mxCell />'), lead, root);
    return Object.assign(rewritten(element, record, models, step), {
      lead: own?.element.lead || lead,
      parent: root,
    });
  });
  arrange(root, old, written);
}

/** A copy with the indentation of its new place. */
function copyAt(element: XmlPart, lead: string, parent: XmlPart): XmlPart {
  const before = element.indentation;
  const copy = Object.assign(element.clone(), { lead, parent });
  copy.reindent(line => copy.indentation + line.slice(before.length));
  return copy;
}

/** Puts some children in the place of others. A comment stays before the first that it stood before and that stays. */
function arrange(parent: XmlPart, old: XmlPart[], fresh: XmlPart[]): void {
  const [isOld, stays] = [new Set(old), new Set(fresh)];
  const before = new Map<XmlPart, XmlPart[]>();
  let waiting: XmlPart[] = [];
  for (const child of parent.children) {
    if (!isOld.has(child)) waiting.push(child);
    else if (stays.has(child)) {
      before.set(child, waiting);
      waiting = [];
    }
  }
  parent.children = [...fresh.flatMap(child => [...(before.get(child) ?? []), child]), ...waiting];
}
