const context = document.createElement('canvas').getContext('2d')!;

/** Measures text as the picture will set it. `font` is its weight and size, such as `600 13px`. */
export function rulerFor(font: string): (text: string) => number {
  const whole = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return text => {
    context.font = whole;
    return context.measureText(text).width;
  };
}
