import type { ComponentChildren, VNode } from 'preact';
import { cascade, rulesOf, type Declarations, type StyledElement } from './cascade';

/** The properties that SVG also takes as attributes. */
const PRESENTATION =
  /^((fill|stroke|font)(-[a-z]+)?|opacity|text-anchor|dominant-baseline|paint-order|text-decoration)$/;
/** Elements of these classes serve only the pointer and the selection, and are left out of a file. */
const UNSEEN = ['halo', 'fold'];

type Props = Record<string, unknown> & { children?: ComponentChildren; class?: string; style?: Declarations };

/** Elements as SVG text, each with the looks that the style sheets give it in a pane of the view. */
export function markupOf(root: ComponentChildren, css: string): string {
  const rules = rulesOf(css);
  const known = new Map<string, ReturnType<typeof cascade>>();
  const declaredFor = (element: StyledElement): Declarations =>
    Object.assign({}, ...rules.filter(rule => rule.matches(element)).map(({ declarations }) => declarations));

  /** `place` stands for all that decides an element's looks. Most of a drawing's elements share theirs. */
  function write(
    node: ComponentChildren,
    parent: StyledElement,
    inherited: Declarations,
    place: string,
  ): string {
    if (Array.isArray(node)) return node.map(each => write(each, parent, inherited, place)).join('');
    if (typeof node === 'string' || typeof node === 'number') return escaped(String(node));
    if (!node || typeof node !== 'object') return '';
    const { type, props } = node as VNode<Props>;
    if (typeof type === 'function')
      return write((type as (props: Props) => ComponentChildren)(props), parent, inherited, place);
    const { children, class: names = '', style = {}, ...given } = props;
    const element = { tag: type, classes: names.split(' '), parent };
    if (UNSEEN.some(name => element.classes.includes(name))) return '';
    const inline = Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
    const own = `${place}>${type}.${names}${JSON.stringify(inline)}`;
    if (!known.has(own)) known.set(own, cascade({ ...declaredFor(element), ...inline }, inherited));
    const { values, variables } = known.get(own)!;
    const looks = Object.entries(values).flatMap(([name, value]) =>
      PRESENTATION.test(name) ? [[name, portable(value)]] : [],
    );
    const attributes = Object.entries({
      ...given,
      ...Object.fromEntries(looks),
      'xml:space': values['white-space'] === 'pre' && 'preserve',
    })
      .filter(
        ([name, value]) =>
          !name.startsWith('data-') && (typeof value === 'string' || typeof value === 'number'),
      )
      .map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
    return `<${type}${attributes.join('')}>${write(children, element, variables, own)}</${type}>`;
  }

  const body = { tag: 'body', classes: [] };
  return write(
    root,
    { tag: 'figure', classes: ['pane'], parent: body },
    cascade(declaredFor(body), { '--zoom': '1' }).variables,
    '',
  );
}

/** SVG 1.1 has no `transparent`. */
function portable(value: string): string {
  const channels = /^#(..)(..)(..)$/.exec(value)?.slice(1);
  if (channels) return `rgb(${channels.map(channel => parseInt(channel, 16)).join(', ')})`;
  return value === 'transparent' ? 'none' : value.replace(/px$/, '');
}

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, sign => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[sign]!)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
