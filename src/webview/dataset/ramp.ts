/** From near to far. Lightness falls all the way, so the scale reads without colour too. */
const RAMP = [
  [255, 240, 150],
  [80, 190, 140],
  [40, 110, 160],
  [35, 25, 80],
];

export const RAMP_GRADIENT = `linear-gradient(90deg, ${RAMP.map(rgb => `rgb(${rgb})`)})`;

/** Red, green and blue at a share of the scale, from 0 to 1. */
export function shadeAt(share: number): number[] {
  const place = Math.max(0, Math.min(0.999, share)) * (RAMP.length - 1);
  const [from, to] = RAMP.slice(Math.floor(place));
  return from.map((channel, at) => channel + (place % 1) * (to[at] - channel));
}
