import { applyEdits, findNodeAtLocation, modify, parseTree, type JSONPath } from 'jsonc-parser';
import { overlaid, type Roles } from '../graph/roles';
import { parseCostFile } from './cost-file';
import { compileCosts } from './cost-model';
import type { CostSource } from './cost-source';
import { listTables, type CostTables } from './tables/table';
import { withTableText } from './tables/write';

/** What saving writes: parameter values, and for `fitted` costs the roles that the graphs alone would not get. */
export interface CostChanges {
  values: Record<string, number>;
  /** The roles that the user chose, which may undo some of the file's. */
  roles?: Roles;
}

/**
 * The text that makes a cost file give these costs. `existing` is the file's text, if there is such a file: the one in
 * force, or for a preset the folder's. Nothing if that is a file for other costs, which must not be replaced unasked.
 */
export function textToSave(
  source: CostSource,
  { values, roles }: CostChanges,
  existing?: string,
): string | undefined {
  const kept = overlaid(source.fit?.departures, roles);
  const { reach } = source.fit ?? {};
  const { tables } = source;
  const isFile = source.layers[0].file !== undefined;
  const model = compileCosts(source, values);
  const names = [...model.parameters.keys()].filter(
    name => !isFile || Object.hasOwn(values, name) || (reach && name === 'reach'),
  );
  const all = Object.fromEntries(names.map(name => [name, model.values.get(name)!]));
  if (existing === undefined) {
    const written = Object.entries(kept).filter(([, byName]) => Object.keys(byName).length);
    const file = {
      extends: source.name,
      parameters: all,
      ...(written.length && { roles: Object.fromEntries(written) }),
    };
    return withParameters(`${JSON.stringify(file, null, 2)}\n`, {}, { tables });
  }
  if (isFile) return withParameters(existing, all, { roles: kept, tables });
  return saysNothingBut(existing, source.name)
    ? withParameters(existing, all, { roles: kept, tables, base: source.name })
    : undefined;
}

/** Whether a cost file holds no choice of the user's, other than this preset. */
function saysNothingBut(text: string, preset: string): boolean {
  const fields = parseTree(text)?.children?.map(property => property.children![0].value) ?? [];
  const { faults, extends: base } = parseCostFile(text);
  return (
    !faults.length &&
    (base?.name ?? preset) === preset &&
    fields.every(field => ['$schema', 'description', 'extends'].includes(field))
  );
}

/** A cost file's text with these values, roles and tables, and perhaps another `extends`. Comments and layout stay. */
export function withParameters(
  text: string,
  values: Record<string, number>,
  { roles, tables, base }: { roles?: Roles; tables?: CostTables; base?: string } = {},
): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent.length,
    eol: /\r\n/.test(text) ? '\r\n' : '\n',
  };
  const set = (path: JSONPath, value: unknown): void => {
    const node = findNodeAtLocation(parseTree(text)!, path);
    if (node?.type === 'object') return set([...path, 'value'], value);
    // Formatting is for new lines only: it would also rearrange the line of a value that is replaced.
    const isOnOneLine = !/\n/.test(textOf(text, path.slice(0, -1)) ?? text);
    text = applyEdits(text, modify(text, path, value, node || isOnOneLine ? {} : { formattingOptions }));
  };
  if (base !== undefined) set(['extends'], base);
  for (const [name, value] of Object.entries(values)) set(['parameters', name], value);
  for (const [element, byName] of Object.entries(roles ?? {})) {
    for (const [name, role] of Object.entries(byName)) set(['roles', element, name], role);
  }
  for (const { table, ...name } of listTables(tables)) {
    const path = ['tables', name.element, name.attribute];
    if (!findNodeAtLocation(parseTree(text)!, path)) set(path, 0);
    text = withTableText(text, name, table, indent);
  }
  return text;
}

function textOf(text: string, path: JSONPath): string | undefined {
  const node = findNodeAtLocation(parseTree(text)!, path);
  return node && text.slice(node.offset, node.offset + node.length);
}
