// Works out what the view's style sheets make of each element, for a file that drawing programs must read too: they
// know no custom properties and no `color-mix`. It covers the CSS that those sheets use, and a test holds it to a browser.

export interface StyledElement {
  tag: string;
  classes: string[];
  parent?: StyledElement;
}

export type Declarations = Record<string, string>;

interface Selector {
  matches(element: StyledElement): boolean;
  specificity: number;
}

export interface Rule extends Selector {
  declarations: Declarations;
}

const CLASS_WEIGHT = 100;

/** The rules that win last. At-rules are for the window's size and for animation, and are passed over. */
export function rulesOf(css: string): Rule[] {
  const plain = css.replace(/\/\*[^]*?\*\//g, '').replace(/@[^{]*\{(?:[^{}]*\{[^}]*\})*\s*\}/g, '');
  return [...plain.matchAll(/([^{}]+)\{([^}]*)\}/g)]
    .flatMap(([, selectors, body]) => {
      const declarations = Object.fromEntries(
        [...body.matchAll(/([\w-]+)\s*:\s*([^;]+)/g)].map(([, name, value]) => [name, value.trim()]),
      );
      return splitOutside(selectors, /,/).map(selector => ({ ...selectorOf(selector), declarations }));
    })
    .sort((p, q) => p.specificity - q.specificity);
}

/** The text's parts between the separators that are in no brackets. */
function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const sign of text) {
    depth += Number(sign === '(') - Number(sign === ')');
    if (!depth && separator.test(sign)) parts.push('');
    else parts[parts.length - 1] += sign;
  }
  return parts.map(part => part.trim()).filter(Boolean);
}

function selectorOf(text: string): Selector {
  const steps = splitOutside(text, /\s/);
  const own = compoundOf(steps.pop()!);
  const isChild = steps.at(-1) === '>' && !!steps.pop();
  if (!steps.length) return own;
  const outer = selectorOf(steps.join(' '));
  const liesIn = ({ parent }: StyledElement): boolean =>
    !!parent && (outer.matches(parent) || (!isChild && liesIn(parent)));
  return {
    matches: element => own.matches(element) && liesIn(element),
    specificity: own.specificity + outer.specificity,
  };
}

function compoundOf(text: string): Selector {
  const parts = [...text.matchAll(/:(is|not)\(([^()]*)\)|\.([\w-]+)|^([a-z]\w*|\*)|[^]/g)].map(
    ([, logic, list, name, tag]): Selector => {
      if (name) return { matches: ({ classes }) => classes.includes(name), specificity: CLASS_WEIGHT };
      if (tag)
        return { matches: element => tag === '*' || element.tag === tag, specificity: Number(tag !== '*') };
      // Nothing in a file is hovered or has the focus.
      if (!logic) return { matches: () => false, specificity: 0 };
      const choices = splitOutside(list, /,/).map(selectorOf);
      return {
        matches: element => choices.some(choice => choice.matches(element)) === (logic === 'is'),
        specificity: Math.max(...choices.map(({ specificity }) => specificity)),
      };
    },
  );
  return {
    matches: element => parts.every(part => part.matches(element)),
    specificity: parts.reduce((sum, { specificity }) => sum + specificity, 0),
  };
}

/** An element's own declarations with plain values, and the custom properties that its children inherit. */
export function cascade(
  declared: Declarations,
  inherited: Declarations,
): { values: Declarations; variables: Declarations } {
  const variables = { ...inherited };
  const resolve = (value: string): string => {
    const call = /(var|calc|color-mix|light-dark)\(/.exec(value);
    if (!call) return value;
    const start = call.index + call[0].length;
    let end = start;
    for (let depth = 1; depth && end < value.length; end++)
      depth += Number(value[end] === '(') - Number(value[end] === ')');
    const given = splitOutside(value.slice(start, end - 1), /,/);
    const result =
      call[1] === 'var'
        ? given[0] in declared
          ? resolve(declared[given[0]])
          : (inherited[given[0]] ?? resolve(given.slice(1).join()))
        : call[1] === 'calc'
          ? calculated(resolve(given[0]))
          : call[1] === 'color-mix'
            ? mixed(given.slice(1).map(resolve))
            : resolve(given[0]);
    return value.slice(0, call.index) + result + resolve(value.slice(end));
  };
  const values: Declarations = {};
  for (const [name, value] of Object.entries(declared))
    (name.startsWith('--') ? variables : values)[name] = resolve(value);
  return { values, variables };
}

function calculated(expression: string): string {
  const sumOf = (text: string): number =>
    splitOutside(text, /\+/).reduce(
      (sum, term) =>
        sum + splitOutside(term, /\*/).reduce((product, factor) => product * quotientOf(factor), 1),
      0,
    );
  const quotientOf = (text: string): number =>
    splitOutside(text, /\//)
      .map(part => (part.startsWith('(') ? sumOf(part.slice(1, -1)) : parseFloat(part)))
      .reduce((p, q) => p / q);
  return String(sumOf(expression));
}

/** Of `#rrggbb 20%` and another such colour. One with transparency is taken over white. */
function mixed([first, second]: string[]): string {
  const share = parseFloat(/([\d.]+)%/.exec(first)?.[1] ?? '50') / 100;
  const [p, q] = [first, second].map(colour => /#([\da-f]{6})/i.exec(colour)?.[1] ?? 'ffffff');
  const channels = [0, 2, 4].map(
    at => share * parseInt(p.slice(at, at + 2), 16) + (1 - share) * parseInt(q.slice(at, at + 2), 16),
  );
  return `#${channels.map(channel => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}
