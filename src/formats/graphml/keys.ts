import { xmlAttribute } from '../xml/attributes';
import { parseXml, type XmlElement } from '../xml/parse';

export interface Key {
  name: string;
  type: string;
  /** The tag of the elements that it is for, or `all`. */
  domain: string;
  fallback?: XmlElement;
}

const DOMAINS = /^(all|graphml|graph|node|edge|hyperedge|port|endpoint)$/;

/** A file's `<key>` declarations. One id may be declared once for nodes and again for edges. */
export class Keys {
  private readonly defaultsByDomain = new Map<string, Key[]>();
  private readonly byId = new Map<string, Key[]>();
  private readonly byPlace = new Map<number, Key>();

  /** Gephi and Cytoscape put keys in or after the graph. Only such a file is parsed twice. */
  constructor(text: string) {
    const late = /<(\w+:)?key\s/gi;
    late.lastIndex = Math.max(0, text.search(/<(\w+:)?graph[\s>/]/i));
    if (late.test(text)) parseXml(text, { close: element => !!this.declare(element) || !isInKey(element) });
  }

  /** The key that the element declares, if it does. */
  declare(element: XmlElement): Key | undefined {
    if (element.tag !== 'key' || !/^graph(ml)?$/.test(element.parent?.tag ?? '')) return undefined;
    const id = xmlAttribute(element, 'id');
    if (id === undefined || this.byPlace.has(element.start)) return this.byPlace.get(element.start);
    const key: Key = {
      name: xmlAttribute(element, 'attr.name') ?? xmlAttribute(element, 'yfiles.type') ?? id,
      type: xmlAttribute(element, 'attr.type')?.toLowerCase() ?? 'string',
      domain: xmlAttribute(element, 'for')?.toLowerCase() ?? 'all',
      fallback: element.children.find(child => child.tag === 'default'),
    };
    this.byPlace.set(element.start, key);
    const others = this.all(id).filter(({ domain }) => domain !== key.domain && DOMAINS.test(domain));
    this.byId.set(id, [key, ...others]);
    if (key.fallback) this.withDefaults(key.domain).push(key);
    return key;
  }

  withDefaults(domain: string): Key[] {
    if (!this.defaultsByDomain.has(domain)) this.defaultsByDomain.set(domain, []);
    return this.defaultsByDomain.get(domain)!;
  }

  /** The declarations of an id, the last first. */
  all(id: string): Key[] {
    return this.byId.get(id) ?? [];
  }

  find(id: string, tag: string): Key {
    const keys = this.all(id);
    const fitting = keys.find(({ domain }) => domain === tag) ?? keys.find(({ domain }) => domain === 'all');
    return fitting ?? keys[0] ?? { name: id, type: 'string', domain: 'all' };
  }
}

function isInKey({ parent }: XmlElement): boolean {
  return !!parent && (parent.tag === 'key' || isInKey(parent));
}
