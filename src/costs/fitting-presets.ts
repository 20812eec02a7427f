import { InputError } from '../graph/diagnostic';
import { elementsOf, type ElementKind, type Graph } from '../graph/graph';
import { ID, withRole, type Roles } from '../graph/roles';
import { ELEMENT_KINDS } from './cost-file';
import { compileCosts, termsOf, type CostModel } from './cost-model';
import { presetSource } from './cost-source';
import { Pricer } from './evaluate';
import { isFormatAppearance } from '../meaning/appearance';
import { fitGraphs } from '../meaning/fit';
import { PRESETS } from './presets';

const MAX_SAMPLES = 200;

let models: CostModel[] | undefined;

/** The presets that were made for graphs like these: they can price them, and read what the graphs have to say. */
export function fittingPresets(graphs: Graph[]): string[] {
  models ??= [...PRESETS.keys()].map(name => compileCosts(presetSource(name))).filter(({ roles }) => !roles);
  const { roles } = fitGraphs(graphs);
  // yEd's files have `x` and `y` too, but in pixels, for which a preset such as that for IAM's letters was not made.
  if (graphs.some(graph => Object.keys(roles.node).some(name => isFormatAppearance(graph, name)))) return [];
  const fits = models.map(model =>
    suits(model, roles) && graphs.every(graph => canPrice(graph, model)) ? attributesRead(graphs, model) : 0,
  );
  const best = Math.max(1, ...fits);
  return models.filter((_, at) => fits[at] === best).map(({ name }) => name);
}

function namesRead(model: CostModel, element: ElementKind): string[] {
  return termsOf(model[element]).flatMap(term => term.attributes.map(({ name }) => name));
}

/**
 * No preset suits nodes with names: those are a diagram's, not a data set's. Otherwise it must read an attribute that
 * is content or position.
 */
function suits(model: CostModel, roles: Roles): boolean {
  if (withRole(roles.node, 'name').some(name => name !== ID)) return false;
  const telling = [...withRole(roles.node, 'content'), ...withRole(roles.node, 'position')];
  const read = namesRead(model, 'node');
  return read.length ? read.some(name => telling.includes(name)) : !withRole(roles.node, 'content').length;
}

function attributesRead(graphs: Graph[], model: CostModel): number {
  const present = ELEMENT_KINDS.filter(element => graphs.some(graph => elementsOf(graph, element).length));
  return present.reduce((sum, element) => sum + new Set(namesRead(model, element)).size, 0);
}

function canPrice(graph: Graph, model: CostModel): boolean {
  try {
    priceSamples(graph, model, MAX_SAMPLES);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Prices each of the first elements against itself. Throws what a comparison of the graph would. */
export function priceSamples(graph: Graph, model: CostModel, maxSamples = Infinity): void {
  const pricer = new Pricer(graph, graph);
  for (const element of ELEMENT_KINDS) {
    for (const sample of elementsOf(graph, element).slice(0, maxSamples)) {
      pricer.sum(model[element].delete, sample, undefined);
      pricer.sum(model[element].insert, undefined, sample);
      pricer.sum(model[element].substitute, sample, sample);
    }
  }
}
