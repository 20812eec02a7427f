// An element's own colours: by its format's conventions, or else by the usual names of attributes.
import COLOURS from 'color-name';
import type { Conventions } from '../formats/conventions';
import { textIn } from '../graph/attributes';
import type { Paint } from '../graph/drawing';
import type { GraphElement } from '../graph/graph';

/** Gephi writes a colour as three numbers, in GEXF and in GraphML. */
const CHANNELS = [
  ['viz.color.r', 'viz.color.g', 'viz.color.b'],
  ['r', 'g', 'b'],
];

/** Nothing for an element that is drawn plainly. Black lines and white fills are plain: they follow the theme. */
export function paintOf(element: GraphElement, conventions: Conventions): Paint | undefined {
  const { fill, stroke, dash, isBold } = conventions.paintOf?.(element) ?? usualPaint(element);
  const [inside, line] = [hexOf(fill), hexOf(stroke)];
  const paint = {
    ...(inside && inside !== '#ffffff' && { fill: inside }),
    ...(line && line !== '#000000' && { stroke: line }),
    ...(dash && { dash }),
    ...(isBold && { isBold }),
  };
  return Object.keys(paint).length ? paint : undefined;
}

function usualPaint(element: GraphElement): Paint {
  const channels = CHANNELS.find(names => names.every(name => element.attributes.has(name)));
  const colour = channels
    ? `rgb(${channels.map(name => textIn(element, name))})`
    : textIn(element, 'color') || textIn(element, 'colour') || textIn(element, 'viz.color.hex');
  return 'source' in element ? { stroke: colour } : { fill: textIn(element, 'fill') || colour };
}

/** The text comes from a file and goes into a style, so only what is plainly a colour passes. */
function hexOf(colour = ''): string | undefined {
  const text = colour.toLowerCase().replaceAll(' ', '');
  if (/^#[\da-f]{3}$/.test(text)) return text.replace(/\w/g, '$&$&');
  if (/^#[\da-f]{6}(?!00)([\da-f]{2})?$/.test(text)) return text.slice(0, 7);
  const channels = Object.hasOwn(COLOURS, text)
    ? COLOURS[text as keyof typeof COLOURS]
    : /^rgba?\((\d+),(\d+),(\d+)(,[\d.]+)?\)$/.exec(text)?.slice(1, 4).map(Number);
  return channels && `#${channels.map(each => Math.min(255, each).toString(16).padStart(2, '0')).join('')}`;
}
