import type { JSX } from 'preact';
import type { Sweep } from '../../../comparison/sweep';
import { formatCost, plural } from '../../../graph/wording';
import type { ViewParameter } from '../../../protocol/diff-view';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [340, 120, 44, 330, 8, 102];

/** The distance over a parameter's range, with a line wherever the best node map changes. */
export function SweepPlot({
  sweep,
  parameter: { name, min, max, value },
}: {
  sweep: Sweep;
  parameter: ViewParameter;
}): JSX.Element {
  const { points, breakpoints, complete } = sweep;
  if (complete && !points.length)
    return <p class="muted">The costs cannot be priced over the whole range of {name}.</p>;
  const highest = Math.max(...points.map(({ distance }) => distance)) || 1;
  const x = (at: number): number => LEFT + ((RIGHT - LEFT) * (at - min)) / (max - min || 1);
  const y = (distance: number): number => BOTTOM - ((BOTTOM - TOP) * distance) / highest;
  const short = (number: number): string => formatCost(Number(number.toPrecision(3)));
  const where =
    breakpoints.length <= 6
      ? `at ${breakpoints.map(short).join(', ')}`
      : `at ${plural(breakpoints.length, 'value')}`;
  const summary = breakpoints.length
    ? `The best node map changes ${where}.`
    : 'One node map is best throughout.';
  return (
    <figure class="sweep">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`The distance as ${name} goes from ${min} to ${max}`}
      >
        <path class="axis" d={`M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}`} />
        {breakpoints.map(at => (
          <path class="breakpoint" d={`M${x(at)} ${TOP}V${BOTTOM}`} />
        ))}
        <polyline points={points.map(point => `${x(point.value)},${y(point.distance)}`).join(' ')} />
        {points.map(point => point.optimal || <circle cx={x(point.value)} cy={y(point.distance)} r={2.5} />)}
        <path class="now" d={`M${x(value)} ${BOTTOM}l-4 7h8z`} />
        <text x={LEFT - 4} y={TOP + 6} text-anchor="end">
          {short(highest)}
        </text>
        <text x={LEFT - 4} y={BOTTOM} text-anchor="end">
          0
        </text>
        <text x={LEFT} y={HEIGHT - 1}>
          {short(min)}
        </text>
        <text x={RIGHT} y={HEIGHT - 1} text-anchor="end">
          {short(max)}
        </text>
      </svg>
      <figcaption class="muted">
        Distance by {name}. {complete ? summary : 'Solving…'}{' '}
        {points.some(({ optimal }) => !optimal) && 'Rings mark distances that are not proven.'}
      </figcaption>
    </figure>
  );
}
