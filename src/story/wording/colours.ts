/** The hue in degrees up to which each name holds. */
const HUES: [number, string][] = [
  [15, 'red'],
  [42, 'orange'],
  [70, 'yellow'],
  [165, 'green'],
  [200, 'cyan'],
  [260, 'blue'],
  [300, 'purple'],
  [345, 'pink'],
  [360, 'red'],
];

/** `#FFCC00` as `#FFCC00 (yellow)`. Any other text stays as it is. */
export function withColourName(text: string): string {
  const channels = /^#(\w\w)(\w\w)(\w\w)$/
    .exec(text)
    ?.slice(1)
    .map(hex => Number(`0x${hex}`) / 255);
  if (!channels || channels.some(Number.isNaN)) return text;
  const [red, green, blue] = channels;
  const [min, max] = [Math.min(...channels), Math.max(...channels)];
  if (max - min < 0.08) return `${text} (${max > 0.95 ? 'white' : max < 0.1 ? 'black' : 'grey'})`;
  const sector =
    max === red
      ? (green - blue) / (max - min)
      : max === green
        ? 2 + (blue - red) / (max - min)
        : 4 + (red - green) / (max - min);
  const hue = (60 * sector + 360) % 360;
  return `${text} (${min >= 0.6 ? 'light ' : max < 0.55 ? 'dark ' : ''}${HUES.find(([limit]) => hue <= limit)![1]})`;
}
