import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { ElementKind, Span } from '../graph/graph';
import { rolesFor, type Roles } from '../graph/roles';
import { readTables } from './tables/read';
import type { CostTables } from './tables/table';

export const OPERATION_KINDS = ['substitute', 'delete', 'insert'] as const;
export const ELEMENT_KINDS = ['node', 'edge'] as const;

export type OperationKind = (typeof OPERATION_KINDS)[number];
export type CostSlot = `${ElementKind} ${OperationKind}`;

export interface Parameter {
  value: number;
  min?: number;
  max?: number;
}

export interface TermText {
  name: string;
  expression: string;
  /** The JSON value, quotes included. */
  span: Span;
}

export interface CostFileFault {
  message: string;
  span: Span;
}

/** One cost file as written, before what it extends is merged in. */
export interface CostFile {
  extends?: { name: string; span: Span };
  parameters: Map<string, Parameter>;
  costs: Map<CostSlot, TermText[]>;
  ignore: string[];
  /** The tests for the elements to leave out. Each is named after its kind of element. */
  exclude?: TermText[];
  /** For `fitted` costs: roles that are not left to the fit. */
  roles?: Partial<Roles>;
  rolesSpan?: Span;
  tables?: CostTables;
  faults: CostFileFault[];
}

const RESERVED_NAMES = ['a', 'b', 'Infinity', 'true', 'false', 'null', 'this'];

/** Never throws: what is wrong is in `faults`. */
export function parseCostFile(text: string): CostFile {
  const file: CostFile = { parameters: new Map(), costs: new Map(), ignore: [], faults: [] };
  const root = parseJson(text, file.faults);
  if (root && !file.faults.length) new CostFileReader(file).readRoot(root);
  return file;
}

function parseJson(text: string, faults: CostFileFault[]): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true });
    for (const { error, offset, length } of errors.slice(0, 1)) {
      const words = printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      const message = text.trim() ? `Broken JSON: ${words}.` : 'The file is empty.';
      faults.push({ message, span: { start: offset, end: offset + length } });
    }
    return root;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    faults.push({ message: 'Broken JSON: it is nested too deeply.', span: { start: 0, end: 1 } });
    return undefined;
  }
}

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

class CostFileReader {
  constructor(private readonly file: CostFile) {}

  readRoot(root: Node): void {
    const fields = [
      '$schema',
      'description',
      'extends',
      'parameters',
      'node',
      'edge',
      'ignore',
      'exclude',
      'roles',
      'tables',
    ];
    for (const [name, value] of this.fieldsOf(root, 'A cost file', fields)) {
      if (name === 'extends') this.readExtends(value);
      else if (name === 'parameters') this.readParameters(value);
      else if (name === 'node' || name === 'edge') this.readCosts(name, value);
      else if (name === 'ignore') this.readIgnore(value);
      else if (name === 'exclude') this.readExclude(value);
      else if (name === 'roles') this.readRoles(value);
      else if (name === 'tables') this.file.tables = readTables(value, this);
    }
  }

  private readExtends(node: Node): void {
    if (node.type === 'string' && node.value.trim())
      this.file.extends = { name: node.value.trim(), span: spanOf(node) };
    else this.fail('"extends" must name a preset or a file.', node);
  }

  private readParameters(node: Node): void {
    for (const [name, value] of this.fieldsOf(node, '"parameters"')) {
      if (!/^[\p{L}_$][\p{L}\d_$]*$/u.test(name) || RESERVED_NAMES.includes(name)) {
        this.fail(`"${name}" cannot be the name of a parameter.`, value.parent!);
      }
      const fields =
        value.type === 'object'
          ? this.fieldsOf(value, 'A parameter', ['value', 'min', 'max'])
          : new Map([['value', value]]);
      const parameter: Partial<Parameter> = {};
      for (const [field, number] of fields) {
        if (Number.isFinite(number.value)) parameter[field as keyof Parameter] = number.value;
        else this.fail(`The ${field} of "${name}" must be a number.`, number);
      }
      if (!fields.has('value')) this.fail(`The parameter "${name}" has no "value".`, value);
      if (parameter.min! > parameter.max!) this.fail(`The min of "${name}" is above its max.`, value);
      this.file.parameters.set(name, { value: 0, ...parameter });
    }
  }

  private readCosts(element: ElementKind, node: Node): void {
    for (const [kind, cost] of this.fieldsOf(node, `"${element}"`, OPERATION_KINDS)) {
      const named = cost.type === 'object' ? this.fieldsOf(cost, 'A cost') : new Map([[kind, cost]]);
      const terms: TermText[] = [];
      for (const [name, term] of named) {
        if (term.type === 'number' && term.value < 0)
          this.fail(`The ${element} ${kind} cost ${term.value} is negative.`, term);
        else if (term.type === 'number' || term.type === 'string')
          terms.push({ name, expression: String(term.value), span: spanOf(term) });
        else this.fail('A cost must be a number, an expression in quotes, or named terms of those.', term);
      }
      this.file.costs.set(`${element} ${kind as OperationKind}`, terms);
    }
  }

  private readIgnore(node: Node): void {
    const isList = node.type === 'array' && node.children!.every(child => child.type === 'string');
    if (isList) this.file.ignore = node.children!.map(child => child.value);
    else this.fail('"ignore" must be a list of attribute names.', node);
  }

  private readExclude(node: Node): void {
    this.file.exclude = [];
    for (const [name, test] of this.fieldsOf(node, '"exclude"', ELEMENT_KINDS)) {
      if (test.type === 'string')
        this.file.exclude.push({ name, expression: test.value, span: spanOf(test) });
      else this.fail(`A test must be an expression in quotes, such as "matches(a.name, 'test_*')".`, test);
    }
  }

  private readRoles(node: Node): void {
    this.file.roles = {};
    this.file.rolesSpan = spanOf(node);
    for (const [element, byName] of this.fieldsOf(node, '"roles"', ELEMENT_KINDS) as Map<ElementKind, Node>) {
      const roles = [...this.fieldsOf(byName, `"${element}"`)];
      for (const [name, role] of roles) {
        const known = rolesFor(element, name);
        if (!known.includes(role.value))
          this.fail(`The role of "${name}" must be one of: ${known.join(', ')}.`, role);
      }
      this.file.roles[element] = Object.fromEntries(roles.map(([name, role]) => [name, role.value]));
    }
  }

  fieldsOf(node: Node, owner: string, allowed?: readonly string[]): Map<string, Node> {
    const fields = new Map<string, Node>();
    if (node.type !== 'object') {
      this.fail(`${owner} must be an object.`, node);
      return fields;
    }
    for (const [key, value] of node.children!.map(property => property.children!)) {
      if (fields.has(key.value)) this.fail(`"${key.value}" is given twice.`, key);
      else if (!allowed || allowed.includes(key.value)) fields.set(key.value, value);
      else this.fail(`Unknown field "${key.value}". The fields are: ${allowed.join(', ')}.`, key);
    }
    return fields;
  }

  fail(message: string, node: Node): void {
    this.file.faults.push({ message, span: spanOf(node) });
  }
}
