import { groupedBy } from '../../../graph/collections';
import { lineEndOf } from '../../writing/document';
import type { Part } from '../../writing/part';
import type { Setting } from '../../writing/settings';
import type { DotPart } from './parse';
import { DotStyle, dotId } from './style';

/** The graph's direction and name, and the defaults of the graph and of its named subgraphs. */
export function dotSettings(root: Part, keys: Iterable<string>): Map<string, Setting> {
  const [top, ...others] = (root as DotPart).all('body');
  if (!top || others.length) return new Map();
  let style: DotStyle | undefined;
  const styleOf = (): DotStyle => (style ??= new DotStyle(top, undefined, lineEndOf(top.text()), '  '));
  const settings = new Map([
    ['direction', directionOf(top)],
    ['name', nameOf(top)],
  ]);
  const wanted = groupedBy(
    [...keys].filter(key => key.startsWith('[')).map((key): string[] => JSON.parse(key)),
    ([scope]) => scope,
  );
  const bodies = [top, ...top.within('body').filter(({ name }) => name)];
  // A tool may give `cluster_1` to another cluster, so the label is part of a subgraph's key.
  const scopeOf = (body: DotPart): string =>
    body === top ? '' : `${body.name} ${body.entries.findLast(({ name }) => name === 'label')?.value}`;
  for (const [scope, [body, again]] of groupedBy(bodies, scopeOf)) {
    if (again) continue;
    const first = body.children.findIndex(({ kind }) => kind === 'statement');
    const leading = new Set(first < 0 ? body.children : body.children.slice(0, first));
    const settingOf = (kind: string, name: string, entries: DotPart[]): Setting => ({
      subject: `the default ${name} of ${kind}s${scope && ` in ${body.name}`}`,
      attribute: name,
      value: entries.at(-1)?.value,
      part: entries.at(-1),
      take({ part }) {
        const from = part as DotPart | undefined;
        if (!from) return entries.forEach(entry => styleOf().removeEntry(entry));
        const written = from.valueAt ? from.head.slice(from.valueAt) : 'true';
        if (entries.length) return styleOf().setValue(entries.at(-1)!, written);
        styleOf().addEntry(leadingDefaults(body, kind, styleOf()), name, written);
      },
    });
    for (const kind of ['node', 'edge']) {
      const defaults = body.all('defaults').filter(({ name }) => name === kind);
      const byName = (parts: DotPart[]): Map<string, DotPart[]> =>
        groupedBy(
          parts.flatMap(({ entries }) => entries),
          ({ name }) => name,
        );
      for (const [name, entries] of byName(defaults.filter(part => leading.has(part))))
        settings.set(JSON.stringify([scope, kind, name]), settingOf(kind, name, entries));
      // A default between statements is known by its position among such defaults, as long as their number is the same.
      for (const [name, entries] of byName(defaults.filter(part => !leading.has(part))))
        entries.forEach((entry, at) =>
          settings.set(
            JSON.stringify([scope, kind, name, `${at} of ${entries.length}`]),
            settingOf(kind, name, [entry]),
          ),
        );
    }
    for (const [, kind, name, position] of wanted.get(scope) ?? []) {
      const key = JSON.stringify([scope, kind, name]);
      if (!position && !settings.has(key)) settings.set(key, settingOf(kind, name, []));
    }
  }
  return settings;
}

/** The `node [...]` or `edge [...]` before a body's first statement, which is added if there is none. */
function leadingDefaults(body: DotPart, kind: string, style: DotStyle): DotPart {
  const first = body.content.findIndex(part => part.kind === 'statement');
  const leading = first < 0 ? body.content : body.content.slice(0, first);
  const known = leading.findLast(part => part.kind === 'defaults' && part.name === kind);
  if (known) return known;
  const defaults = style.statement(kind);
  if (leading.length) leading.at(-1)!.putAfter(defaults);
  else if (body.children.length) body.children[0].putBefore(defaults);
  else body.append(defaults, '  ');
  return defaults;
}

function directionOf(top: DotPart): Setting {
  return {
    subject: 'the direction of the edges',
    value: /^(strict\s+)?digraph/i.test(top.head) ? 'directed' : 'undirected',
    take({ value }) {
      top.head = top.head.replace(/\b(di)?graph\b/i, value === 'directed' ? 'digraph' : 'graph');
      for (const arrow of top.within('arrow')) arrow.head = value === 'directed' ? '->' : '--';
    },
  };
}

function nameOf(top: DotPart): Setting {
  return {
    subject: "the graph's name",
    value: top.name || undefined,
    take({ value }) {
      const opening = /^((?:strict\s+)?(?:di)?graph)[^]*?(\s*\{[\s;,]*)$/i;
      top.head = top.head.replace(
        opening,
        (_, word, brace) => word + (value ? ` ${dotId(value)}` : '') + brace,
      );
    },
  };
}
