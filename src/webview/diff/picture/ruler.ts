const context = document.createElement('canvas').getContext('2d')!;

/** Measures text in the page's own font. */
export function rulerFor(font: string): (text: string) => number {
  const whole = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return text => {
    context.font = whole;
    return context.measureText(text).width;
  };
}
