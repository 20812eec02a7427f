import { parseXml, type XmlElement } from './xml/parse';

/** What a format is recognised by. */
export interface Opening {
  text: string;
  /** The text from its first word on, past comments in the styles of C and the shell. */
  head: string;
  /** The root's start tag, if the text is XML. Asking throws `Abort` if the XML breaks before it. */
  readonly root?: XmlElement;
}

export function openingOf(text: string): Opening {
  let start = 0;
  for (const blank = /\s+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y; blank.test(text);) start = blank.lastIndex;
  const head = text.slice(start);
  let root: XmlElement | undefined;
  return {
    text,
    head,
    get root() {
      return head.startsWith('<') ? (root ??= rootOf(text)) : undefined;
    },
  };
}

function rootOf(text: string): XmlElement | undefined {
  const stop = new Error('The root is known.');
  let root: XmlElement | undefined;
  try {
    parseXml(text, {
      open(element) {
        root = element;
        throw stop;
      },
    });
  } catch (error) {
    if (error !== stop) throw error;
  }
  return root;
}
