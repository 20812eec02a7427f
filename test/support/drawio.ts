// draw.io files written by code that shares nothing with the reader, in each of the forms that draw.io saves.
import { crc32, deflateRawSync, deflateSync } from 'node:zlib';

const xml = text => String(text).replace(/[&<>"\n]/g, mark => `&#${mark.charCodeAt(0)};`);
const fields = own =>
  Object.entries(own)
    .flatMap(([name, value]) => (value === undefined ? [] : ` ${name}="${xml(value)}"`))
    .join('');

export function shape(id, value, { x = 0, y = 0, width = 120, height = 60, parent = '1', ...own } = {}) {
  return `<mxCell${fields({ id, value, style: 'html=1;', ...own, vertex: 1, parent })}>
          <mxGeometry${fields({ x, y, width, height })} as="geometry" />
        </mxCell>`;
}

/** An end is a cell's id, or the point at which it is loose. */
export function arrow(id, source, target, { via = [], parent = '1', ...own } = {}) {
  const point = ([x, y], as?) => `<mxPoint${fields({ x, y, as })} />`;
  const ends = Object.entries({ source, target });
  const tied = Object.fromEntries(ends.filter(([, end]) => !Array.isArray(end)));
  const inner = [
    ...ends.flatMap(([name, end]) => (Array.isArray(end) ? point(end, `${name}Point`) : [])),
    ...(via.length ? [`<Array as="points">${via.map(each => point(each)).join('')}</Array>`] : []),
  ];
  return `<mxCell${fields({ id, style: 'html=1;', ...own, edge: 1, parent, ...tied })}>
          <mxGeometry relative="1" as="geometry">${inner.join('')}</mxGeometry>
        </mxCell>`;
}

/** A class: a title, and rows by id. */
export function table(id, title, rows, place = {}) {
  const style = 'swimlane;childLayout=stackLayout;startSize=26;';
  return [
    shape(id, title, { height: 26 + 26 * Object.keys(rows).length, style, ...place }),
    ...Object.entries(rows).map(([row, text], at) =>
      shape(row, text, { parent: id, y: 26 + 26 * at, height: 26, style: 'text;' }),
    ),
  ];
}

export function page(cells, { id = 'page', name = 'Page-1', isPacked = false, dx = 800 } = {}) {
  const model = `<mxGraphModel dx="${dx}" dy="600" grid="1">
      <root>
        ${['<mxCell id="0" />', '<mxCell id="1" parent="0" />', ...cells.flat()].join('\n        ')}
      </root>
    </mxGraphModel>`;
  const content = isPacked
    ? deflateRawSync(encodeURIComponent(model)).toString('base64')
    : `\n    ${model}\n  `;
  return `<diagram${fields({ id, name })}>${content}</diagram>`;
}

export const mxfile = (pages, own = {}) =>
  `<mxfile${fields({ host: 'test', ...own })}>\n  ${pages.join('\n  ')}\n</mxfile>\n`;

export const drawio = (cells, options = {}) => mxfile([page(cells, options)]);

export const asSvg = text =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">\n<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" content="${xml(text.trim())}"><rect width="9" height="9"/></svg>`;

/** One white pixel. */
export function asPng(text?) {
  const chunk = (type, data) => {
    const [body, frame] = [Buffer.concat([Buffer.from(type), data]), Buffer.alloc(8)];
    frame.writeUInt32BE(data.length);
    frame.writeUInt32BE(crc32(body), 4);
    return Buffer.concat([frame.subarray(0, 4), body, frame.subarray(4)]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from([0, 0, 0, 1, 0, 0, 0, 1, 8, 0, 0, 0, 0])),
    ...(text ? [chunk('tEXt', Buffer.from(`mxfile\0${encodeURIComponent(text)}`))] : []),
    chunk('IDAT', deflateSync(Buffer.from([0, 255]))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
