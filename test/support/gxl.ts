const TAGS = { string: 'string', number: 'float', boolean: 'bool' };

const escape = text => String(text).replace(/[&<>"]/g, mark => `&#${mark.charCodeAt(0)};`);

function attributesOf(attributes = {}) {
  return Object.entries(attributes)
    .map(
      ([name, value]) =>
        `<attr name="${escape(name)}"><${TAGS[typeof value]}>${escape(value)}</${TAGS[typeof value]}></attr>`,
    )
    .join('');
}

/** A GXL text from `{ id: attributes }` and `[from, to, attributes]`. */
export function gxl(nodes, edges = [], { edgemode = 'undirected', between = '\n' } = {}) {
  return [
    `<gxl><graph id="g" edgemode="${edgemode}">`,
    ...Object.entries(nodes).map(
      ([id, attributes]) => `<node id="${escape(id)}">${attributesOf(attributes)}</node>`,
    ),
    ...edges.map(
      ([from, to, attributes]) =>
        `<edge from="${escape(from)}" to="${escape(to)}">${attributesOf(attributes)}</edge>`,
    ),
    '</graph></gxl>',
  ].join(between);
}
