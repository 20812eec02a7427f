import { InputError } from '../graph/diagnostic';
import { elementsOf, type Graph } from '../graph/graph';
import { ELEMENT_KINDS } from './cost-file';
import { compileCosts, termsOf, type CostModel } from './cost-model';
import { presetSource } from './cost-source';
import { Pricer } from './evaluate';
import { PRESETS } from './presets';

const MOST_SAMPLES = 200;

let models: CostModel[] | undefined;

/** The presets that can price these graphs and read the most of their attributes by name. */
export function fittingPresets(graphs: Graph[]): string[] {
  models ??= [...PRESETS.keys()].map(name => compileCosts(presetSource(name)));
  const fits = models.map(model =>
    graphs.every(graph => canPrice(graph, model)) ? attributesRead(graphs, model) : 0,
  );
  const best = Math.max(1, ...fits);
  return models.filter((_, at) => fits[at] === best).map(({ name }) => name);
}

function attributesRead(graphs: Graph[], model: CostModel): number {
  const present = ELEMENT_KINDS.filter(element => graphs.some(graph => elementsOf(graph, element).length));
  return new Set(
    present.flatMap(element =>
      termsOf(model[element]).flatMap(term => term.attributes.map(({ name }) => element + name)),
    ),
  ).size;
}

function canPrice(graph: Graph, model: CostModel): boolean {
  try {
    priceSamples(graph, model, MOST_SAMPLES);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Prices each of the first elements against itself. Throws what a comparison of the graph would. */
export function priceSamples(graph: Graph, model: CostModel, most = Infinity): void {
  const pricer = new Pricer(graph, graph);
  for (const element of ELEMENT_KINDS) {
    for (const sample of elementsOf(graph, element).slice(0, most)) {
      pricer.sum(model[element].delete, sample, undefined);
      pricer.sum(model[element].insert, undefined, sample);
      pricer.sum(model[element].substitute, sample, sample);
    }
  }
}
