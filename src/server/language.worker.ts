import type { Source } from '../formats/writing/plan';
import type { Span } from '../graph/graph';
import { completeGxl } from '../language/completion';
import { elementHover } from '../language/hover';
import { definitionOf, mentionAt, referencesTo, renameNode } from '../language/node-ids';
import { outlineOf } from '../language/outline';
import { takeOver, type TakeOverRequest } from '../language/take-over';
import { serveTasks } from '../runtime/serve-tasks';
import { readingOf, validReadingOf, type GraphInput } from '../runtime/tasks/inputs';

export interface TextInput extends GraphInput {
  text: string;
}

type Place = TextInput & { offset: number };

function documentOf(input: GraphInput): Source {
  return { text: input.text ?? '', ...readingOf(input) };
}

function withNodeAt<Result>(
  place: Place,
  use: (document: Source, node: number, span: Span) => Result,
): Result | undefined {
  const document = documentOf(place);
  const mention = mentionAt(document, place.offset);
  return mention && use(document, mention.node, mention.span);
}

const tasks = {
  diagnostics: (input: TextInput) => readingOf(input).diagnostics,
  outline: (input: TextInput) => outlineOf(readingOf(input).graph),
  hover: (place: Place) => elementHover(documentOf(place), place.offset),
  complete: ({ text, offset }: Place) => completeGxl(text, offset),
  definition: (place: Place) => withNodeAt(place, definitionOf),
  idAt: (place: Place) => withNodeAt(place, (_document, _node, span) => span),
  references: (place: Place & { withDefinition: boolean }) =>
    withNodeAt(place, (document, node) => referencesTo(document, node, place.withDefinition)),
  rename(place: Place & { id: string }) {
    // In a broken file some of the id's uses may not have been read.
    validReadingOf(place);
    return withNodeAt(place, (document, node) => renameNode(document, node, place.id));
  },
  takeOver: ({ own, donor, taking }: { own: GraphInput; donor: GraphInput; taking: TakeOverRequest }) =>
    takeOver(documentOf(own), documentOf(donor), taking),
};

export type LanguageTasks = typeof tasks;

serveTasks(tasks);
