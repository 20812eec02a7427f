import jsep from 'jsep';
import { ExpressionError, typographyFault } from './expression-error';
import { floorOf } from './floor';
import { FUNCTIONS } from './functions';
import type { KnownDifference } from './known-difference';
import { asText, attributeOf, isTrue, type Operand } from './operands';
import { BINARY, UNARY, type Evaluator } from './operators';
import { itemAt } from './vectors';

/** docs/formats.md states these. */
const MAX_DEPTH = 200;
const MAX_LENGTH = 10_000;

export type Owner = 'a' | 'b';

export interface Expression {
  evaluate: Evaluator;
  /** A number that its value cannot fall below. */
  floor(known: KnownDifference): number;
  /** What it reads, in the order of its text. */
  parameters: string[];
  attributes: { owner: Owner; name: string }[];
  /** It may also read any attribute whose name starts with one of these; with `''`, any at all. */
  prefixes: string[];
}

/** Compiles an expression to closures. It can reach its parameters, `owners`' attributes and nothing else. */
export function compileExpression(
  text: string,
  parameters: ReadonlyMap<string, number>,
  owners: Owner[],
): Expression {
  try {
    return new Compiler(text, parameters, owners).run();
  } catch (error) {
    throw (error instanceof ExpressionError && typographyFault(text)) || error;
  }
}

type Node = jsep.CoreExpression;

class Compiler {
  private readonly uses: Omit<Expression, 'evaluate' | 'floor'> = {
    parameters: [],
    attributes: [],
    prefixes: [],
  };

  constructor(
    private readonly text: string,
    private readonly parameters: ReadonlyMap<string, number>,
    private readonly owners: Owner[],
  ) {}

  run(): Expression {
    const tree = this.parse();
    return {
      evaluate: this.compile(tree, 0),
      floor: known => floorOf(tree, this.parameters, known),
      ...this.uses,
    };
  }

  private parse(): jsep.Expression {
    if (this.text.length > MAX_LENGTH)
      this.fail(`The expression is longer than the limit of ${MAX_LENGTH} characters.`);
    try {
      return jsep(this.text);
    } catch (error) {
      if (error instanceof RangeError) this.failTooDeep();
      const { description, index } = error as { description: string; index: number };
      const start = Math.max(0, Math.min(index, this.text.length - 1));
      throw new ExpressionError(
        index < this.text.length ? `${description.trim()}.` : 'The expression ends too early.',
        start,
        start + 1,
      );
    }
  }

  private compile(expression: jsep.Expression, depth: number): Evaluator {
    if (depth > MAX_DEPTH) this.failTooDeep();
    const node = expression as Node;
    const part = (child: jsep.Expression): Evaluator => this.compile(child, depth + 1);
    switch (node.type) {
      case 'Literal':
        if (node.value === null || node.value instanceof RegExp)
          this.fail(`${node.raw} is not a value.`, node.raw);
        return constant(node.value);
      case 'Identifier':
        return this.name(node.name);
      case 'MemberExpression':
        return this.attribute(node, part);
      case 'CallExpression':
        return this.call(node, part);
      case 'UnaryExpression':
        return (UNARY.get(node.operator) ?? this.failOperator(node.operator))(part(node.argument));
      case 'BinaryExpression':
        return (BINARY.get(node.operator) ?? this.failOperator(node.operator))(
          part(node.left),
          part(node.right),
        );
      case 'ConditionalExpression': {
        const [test, yes, no] = [node.test, node.consequent, node.alternate].map(part);
        return (a, b) => (isTrue(test(a, b)) ? yes(a, b) : no(a, b));
      }
      default:
        return this.fail('A cost must be one expression, such as alpha * abs(a.x - b.x).');
    }
  }

  private name(name: string): Evaluator {
    if (name === 'Infinity') return constant(Infinity);
    if (name === 'a' || name === 'b') {
      this.uses.prefixes.push('');
      return this.element(name);
    }
    const value = this.parameters.get(name);
    if (value === undefined) {
      const known = [...this.parameters.keys()].join(', ') || 'none';
      this.fail(`Unknown name "${name}". The parameters are: ${known}.`, name);
    }
    if (!this.uses.parameters.includes(name)) this.uses.parameters.push(name);
    return constant(value);
  }

  private element(owner: Owner): Evaluator {
    if (!this.owners.includes(owner)) {
      const [operation, other] = owner === 'a' ? ['An insertion', 'b'] : ['A deletion', 'a'];
      this.fail(`${operation} has no ${owner}: its element is ${other}.`, owner);
    }
    return owner === 'a' ? a => a : (_, b) => b;
  }

  /** `a.x`, `a.graphics.x` for the name `graphics.x`, `a['any name']`, or `a.f[0]` for an item of `f`. */
  private attribute(member: jsep.MemberExpression, part: (child: jsep.Expression) => Evaluator): Evaluator {
    const steps: (string | jsep.Expression)[] = [];
    let node = member as Node;
    for (; node.type === 'MemberExpression'; node = node.object as Node) {
      steps.unshift(
        node.computed ? (literalText(node.property) ?? node.property) : (node.property.name as string),
      );
    }
    if (node.type === 'CallExpression' && steps.every(step => typeof step !== 'string')) {
      const [sequence, ...indices] = [node, ...steps].map(part);
      return (a, b) => indices.reduce((value, index) => itemAt(value, index(a, b)), sequence(a, b));
    }
    const owner = ownerOf(node) ?? this.fail('Only a and b have attributes.', String(node.name ?? '.'));
    this.element(owner);
    if (steps.every(step => typeof step === 'string')) {
      const name = steps.join('.');
      this.noteAttribute(owner, name);
      return owner === 'a' ? a => attributeOf(a, name, owner) : (_, b) => attributeOf(b, name, owner);
    }
    const firstIndex = steps.findIndex(step => typeof step !== 'string');
    const name = steps.slice(0, firstIndex).join('.');
    this.uses.prefixes.push(name);
    const rest = steps
      .slice(firstIndex)
      .map(step => (typeof step === 'string' ? constant(step) : part(step)));
    return (a, b) => {
      const element = owner === 'a' ? a : b;
      const indices = rest.map(each => each(a, b));
      // A computed step may also be part of a dotted name, and such an attribute wins.
      const dotted = (firstIndex ? `${name}.` : '') + indices.map(asText).join('.');
      const sequence = firstIndex && !element.has(dotted) ? element.get(name) : undefined;
      return sequence === undefined ? attributeOf(element, dotted, owner) : indices.reduce(itemAt, sequence);
    };
  }

  private call(
    { callee, arguments: given }: jsep.CallExpression,
    part: (child: jsep.Expression) => Evaluator,
  ): Evaluator {
    const name = callee.type === 'Identifier' ? (callee.name as string) : undefined;
    const known = FUNCTIONS.get(name ?? '');
    if (!known) {
      this.fail(
        `Unknown function${name ? ` "${name}"` : ''}. The functions are: ${[...FUNCTIONS.keys()].join(', ')}.`,
        name,
      );
    }
    const { parameters, apply } = known;
    const fits = parameters.at(-1) === '…' ? given.length > 0 : given.length === parameters.length;
    if (!fits) this.fail(`Write it as ${name}(${parameters.join(', ')}).`, name);

    // Knowing which attributes are read lets elements that differ only in others be priced once.
    const owner = parameters[0] === 'element' ? ownerOf(given[0] as Node) : undefined;
    const attributeName = owner && literalText(given[1]);
    if (attributeName) this.uses.prefixes.push(attributeName);
    const parts = given.map((child, at) => (at === 0 && attributeName ? this.element(owner) : part(child)));
    if (parts.length !== 2) return (a, b) => apply(parts.map(each => each(a, b)));
    const [x, y] = parts;
    return (a, b) => apply([x(a, b), y(a, b)]);
  }

  private noteAttribute(owner: Owner, name: string): void {
    const { attributes } = this.uses;
    if (!attributes.some(each => each.owner === owner && each.name === name))
      attributes.push({ owner, name });
  }

  private failTooDeep(): never {
    this.fail(`The expression is nested deeper than the limit of ${MAX_DEPTH} levels.`);
  }

  private failOperator(operator: string): never {
    this.fail(
      `The operator ${operator} is not supported${operator === '^' ? ': write ** for a power' : ''}.`,
      operator,
    );
  }

  /** The parser keeps no positions, so the fault is placed at the first use of `word`. */
  private fail(message: string, word?: string): never {
    const start = !word
      ? -1
      : /^\w+$/.test(word)
        ? this.text.search(`(?<![\\w.])${word}\\b`)
        : this.text.indexOf(word);
    throw start < 0
      ? new ExpressionError(message, 0, this.text.length)
      : new ExpressionError(message, start, start + word!.length);
  }
}

function constant(value: Operand): Evaluator {
  return () => value;
}

function ownerOf(node: Node): Owner | undefined {
  return node.type === 'Identifier' && (node.name === 'a' || node.name === 'b') ? node.name : undefined;
}

function literalText(node: jsep.Expression): string | undefined {
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}
