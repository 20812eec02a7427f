// Defaults, keys and the edges' direction are merged first, and the outcome is written into all three texts. What then
// still differs between them is what the authors did to single elements.
import { readerFor } from '../edit/apply';
import { formatNamed } from '../formats/formats';
import { asWritten } from '../formats/writing/orientation';
import type { Source } from '../formats/writing/plan';
import type { Setting, SettingsReader } from '../formats/writing/settings';
import { groupedBy } from '../graph/collections';
import { abridge } from '../graph/wording';
import type { Sources } from './alignment';
import { newDefects } from './line-check';
import type { Choices, Conflict } from './result';

/** The share of its values that a key keeps if it was only renamed. */
const MIN_KEPT_EVIDENCE = 0.7;
/** A renamed key's default can be found only once the name is the same everywhere. */
const ROUNDS = 2;

export interface MergedSettings {
  sources: Sources;
  /** The three versions before their settings were merged. */
  given: Sources;
  conflicts: Conflict[];
  /** Each default of any version, as `name=value`. */
  defaults: Set<string>;
}

/**
 * Their setting may not suit our elements: `a -> b` and `b -> a` are one edge twice once the graph is undirected, which
 * GML's tools refuse. Then the settings that they changed are conflicts.
 */
export function mergeSettings(sources: Sources, choices: Choices): MergedSettings {
  const merged = settled(sources, choices);
  const { ours } = merged.sources;
  const [defect] = ours === sources.ours ? [] : newDefects(ours, sources);
  return defect ? settled(sources, choices, defect.cause) : merged;
}

/** `objection` is why no setting of theirs is taken without a choice. */
function settled(sources: Sources, choices: Choices, objection?: string): MergedSettings {
  const versions = [sources.ours, sources.base, sources.theirs];
  const syntax = formatNamed(sources.ours.format)?.syntax;
  const merged: MergedSettings = { sources, given: sources, conflicts: [], defaults: new Set() };
  if (!syntax?.settings || versions.some(({ format }) => format !== sources.ours.format)) return merged;
  let texts = versions.map(({ text }) => text);
  for (let round = 0; round < ROUNDS; round++) {
    const roots = texts.map(text => syntax.parse(text));
    if (!mergeTrees(roots, syntax.settings, choices, merged, objection)) break;
    texts = roots.map(root => root.text());
  }
  const [ours, base, theirs] = (syntax.sharedTable?.unify(texts) ?? texts).map((text, at) =>
    withText(versions[at], text),
  );
  // Without this step the settings count as changes to the elements, which is clumsy but loses nothing.
  return ours && base && theirs
    ? { ...merged, sources: { ours, base, theirs } }
    : { ...merged, conflicts: [] };
}

/** Nothing if the text has errors. */
export function withText(source: Source, text: string): Source | undefined {
  if (text === source.text) return source;
  const { graph, diagnostics } = readerFor(source)(text);
  const isSound = graph.format === source.format && diagnostics.every(({ severity }) => severity !== 'error');
  return isSound ? { ...source, text, graph: asWritten(graph) } : undefined;
}

/** Says whether a tree has changed. */
function mergeTrees(
  roots: Parameters<SettingsReader>[0][],
  read: SettingsReader,
  choices: Choices,
  { conflicts, defaults }: MergedSettings,
  objection?: string,
): boolean {
  const keys = new Set(roots.flatMap(root => [...read(root, []).keys()]));
  const all = roots.map(root => read(root, keys));
  let hasChanged = false;
  for (const key of keys) {
    const settings = all.flatMap(each => each.get(key) ?? []);
    for (const { attribute, value } of settings)
      if (attribute && value) defaults.add(`${attribute}=${value.trim()}`);
    const [ours, base, theirs] = settings;
    if (!theirs || settings.every(({ value }) => value === base.value)) continue;
    if (![ours, theirs].every(side => isSameSetting(key, base, side, all))) continue;
    const id = `setting ${key}`;
    const isTheirs = theirs.value !== base.value && theirs.value !== ours.value;
    const clashes = isTheirs && (ours.value !== base.value || objection !== undefined);
    if (clashes && !Object.hasOwn(choices, id))
      conflicts.push({
        id,
        kind: 'setting',
        subject: base.subject,
        ours: ours.value === base.value ? 'left it as it was' : told(ours),
        theirs: told(theirs) + (objection ? `. ${objection}` : ''),
        places: [],
      });
    const winner = isTheirs && (!clashes || choices[id] === 'theirs') ? theirs : ours;
    for (const setting of settings) if (setting.value !== winner.value) setting.take(winner);
    hasChanged = true;
  }
  return hasChanged;
}

function told({ value }: Setting): string {
  return value === undefined ? 'removed it' : `set it to ${abridge(value, 60)}`;
}

function isSameSetting(key: string, base: Setting, side: Setting, all: Map<string, Setting>[]): boolean {
  if (!base.evidence || base.value === side.value) return true;
  const isElsewhere = all.some(settings =>
    [...settings].some(
      ([other, { evidence, value }]) => evidence && other !== key && [base.value, side.value].includes(value),
    ),
  );
  const [before, after] = [base.evidence(), groupedBy(side.evidence!(), text => text)];
  const kept = before.filter(text => after.get(text)?.pop() !== undefined).length;
  return !isElsewhere && kept > 0 && kept >= MIN_KEPT_EVIDENCE * before.length;
}
