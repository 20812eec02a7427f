// Go to definition, references and rename, for the node ids of a GXL text.
import { GXL_ENDS } from '../formats/gxl/read';
import { escapeXml } from '../formats/writing/spelling';
import { findAttribute } from '../formats/xml/attributes';
import { InputError } from '../graph/diagnostic';
import type { Graph, GraphEdge, Span } from '../graph/graph';
import { structureOf } from '../graph/structure';
import { contains, type TextEdit } from '../edit/text-edit';

export interface GraphText {
  text: string;
  graph: Graph;
}

/** A place where a node's id is written. */
export interface Mention {
  node: number;
  span: Span;
}

export function definitionOf({ text, graph }: GraphText, node: number): Span | undefined {
  const { span, attributes } = graph.nodes[node];
  const isNamed = [undefined, 'relation'].includes(structureOf({ attributes }));
  return isNamed ? findAttribute(text, span.start, ['id']) : undefined;
}

function mentionsIn({ text, graph }: GraphText, edge: GraphEdge): Mention[] {
  const mention = (node: number, names: string[]): Mention[] => {
    const span = findAttribute(text, edge.span.start, names);
    return span ? [{ node, span }] : [];
  };
  if (!structureOf(edge))
    return [...mention(edge.source, GXL_ENDS.source), ...mention(edge.target, GXL_ENDS.target)];
  if (!/^<(\w+:)?relend/i.test(text.slice(edge.span.start, edge.span.start + 40))) return [];
  const relation = graph.nodes[edge.source];
  const startsAtRelation = !!structureOf(relation) && contains(relation.span, edge.span.start);
  return mention(startsAtRelation ? edge.target : edge.source, GXL_ENDS.hyperendTarget);
}

export function mentionAt(document: GraphText, offset: number): Mention | undefined {
  const { nodes, edges } = document.graph;
  const found = edges
    .filter(({ span }) => contains(span, offset))
    .flatMap(edge => mentionsIn(document, edge));
  nodes.forEach(({ span: around }, node) => {
    const span = contains(around, offset) && definitionOf(document, node);
    if (span) found.push({ node, span });
  });
  return found.find(({ span }) => contains(span, offset));
}

export function referencesTo(document: GraphText, node: number, withDefinition: boolean): Span[] {
  const definition = withDefinition && definitionOf(document, node);
  const uses = document.graph.edges
    .filter(({ source, target }) => source === node || target === node)
    .flatMap(edge =>
      mentionsIn(document, edge).flatMap(mention => (mention.node === node ? mention.span : [])),
    );
  return definition ? [definition, ...uses] : uses;
}

export function renameNode(document: GraphText, node: number, name: string): TextEdit[] {
  const id = name.trim();
  if (!id) throw new InputError({ cause: 'An id cannot be empty.' });
  if (document.graph.nodes.some((other, at) => other.id === id && at !== node)) {
    throw new InputError({ cause: `Another node has the id "${id}".` });
  }
  return referencesTo(document, node, true).map(span => ({ ...span, text: escapeXml(id) }));
}
