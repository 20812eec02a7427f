// A case on each side of each number by which `meaning/` guesses, so that none can move far unnoticed.
import { nodesWithTrustedIds } from '../../src/costs/fitted/stable-ids';
import { Captions } from '../../src/meaning/captions';
import { drawingOf } from '../../src/meaning/drawing';
import { fitGraphs } from '../../src/meaning/fit';
import { hasNestingEdges, hierarchySourceOf, separatorOf } from '../../src/meaning/hierarchy';
import { areNumbered, areWords, isDigest } from '../../src/meaning/ids';
import { Names } from '../../src/meaning/names';
import { pairPages } from '../../src/meaning/pages';
import { isDrawable } from '../../src/meaning/places';
import { Profile } from '../../src/meaning/profile';
import { areIdsStable, wasRenumbered } from '../../src/meaning/renumbering';
import { isRandomId } from '../../src/meaning/stable-ids';
import { UsualValues } from '../../src/meaning/usual-values';
import { graphOf, testThresholds, times, word } from '../support/thresholds';

/** A chain of 100 nodes, so that a count of nodes is a percentage. The edges from `keptEdges` on skip two nodes. */
function chain(
  attributesAt = () => ({}),
  { idAt = at => `n${at}`, keptEdges = 100, size = 100, format } = {},
) {
  return graphOf(
    times(size, at => [idAt(at), attributesAt(at)]),
    times(size - 1, at => [at, at < keptEdges ? at + 1 : (at + 3) % size]),
    format,
  );
}

const roleOf = (name, ...graphs) => fitGraphs(graphs).roles.node[name];
const isName = (name, ...graphs) => roleOf(name, ...graphs) === 'name';
const profilesOf = (...graphs) => graphs.map(graph => new Profile(graph, fitGraphs(graphs)));
const twice = graph => [graph, graph];
const label = labelAt => at => ({ label: labelAt(at) });
const city = cityAt => at => ({ city: cityAt(at) });
/** Texts of which the first `count` are made one way, and the rest another. */
const mixed = (count, first, rest) => at => (at < count ? first(at) : rest(at));
const nothing = () => undefined;
const otherWord = at => word(at + 1000);
const twoLetters = at => String.fromCharCode(65 + (at % 26), 97 + Math.floor(at / 26));
const serial = at => `q${at}`;
const withGaps = at => String(500 + 7 * at);
const weighted = () => ({ weight: 1 });
const isCaption = (name, graph) => new Captions(graph).of(graph.nodes[0]).from[0] === name;

// Which attribute names the nodes.
testThresholds([
  [
    'labels are names if so many in 100 nodes have one',
    40,
    20,
    count => isName('label', chain(label(mixed(count, word, nothing)))),
  ],
  [
    'words are names if so many in 100 are distinct',
    35,
    15,
    count => isName('label', chain(label(at => word(at % count)))),
  ],
  [
    'labels that repeat are names if so many in 100 are words',
    65,
    35,
    count =>
      isName(
        'label',
        chain(
          label(
            mixed(
              count,
              at => word(at >> 1),
              at => twoLetters(at >> 1),
            ),
          ),
        ),
      ),
  ],
  [
    'symbols are names if so many in 100 are distinct',
    90,
    65,
    count => isName('label', chain(label(at => twoLetters(at % count)))),
  ],
  [
    'symbols are names if so many in 100 are measurements',
    35,
    65,
    count => isName('label', chain(label(mixed(count, at => -at - 0.5, twoLetters)))),
  ],
  [
    'labels that pair no edges are running numbers if so many in 100 are serials',
    90,
    65,
    count => {
      const labels = label(mixed(count, serial, twoLetters));
      return roleOf('label', chain(labels), chain(labels, { keptEdges: 0 })) === 'number';
    },
  ],
  [
    'serials are names if they keep so many in 100 edges',
    72,
    45,
    keptEdges => isName('label', chain(label(serial)), chain(label(serial), { keptEdges })),
  ],
  [
    'numeric labels are names if so many in 100 are in both files',
    65,
    35,
    count =>
      isName('label', chain(label(String)), chain(label(mixed(count, String, at => String(at + 1000))))),
  ],
  [
    'serials that are all new are names if so many in 100 have a letter',
    65,
    35,
    count =>
      isName(
        'label',
        ...[0, 1000].map(from =>
          chain(
            label(
              mixed(
                count,
                at => serial(at + from),
                at => String(at + from),
              ),
            ),
          ),
        ),
      ),
  ],
  [
    'a second attribute is a name too if so many in 100 are distinct',
    95,
    70,
    count =>
      isName(
        'title',
        chain(at => ({ label: word(at), title: otherWord(at % count) })),
      ),
  ],
  [
    'any attribute is a key if so many in 100 nodes have it',
    90,
    65,
    count => isName('city', ...twice(chain(city(mixed(count, word, nothing))))),
  ],
  [
    'any attribute is a key on so many nodes',
    5,
    3,
    size => isName('city', ...twice(chain(city(word), { size }))),
  ],
  [
    'any attribute is a key if so many in 100 are distinct',
    98,
    80,
    count => isName('city', ...twice(chain(city(at => word(at % count))))),
  ],
  [
    'any attribute is a key if so many in 100 are words',
    90,
    65,
    count => isName('city', ...twice(chain(city(mixed(count, word, twoLetters))))),
  ],
  [
    'any attribute is a key if so many in 100 are in both files',
    65,
    35,
    count => isName('city', chain(city(word)), chain(city(mixed(count, word, otherWord)))),
  ],
  [
    'any attribute is a key if it keeps so many in 100 edges',
    65,
    35,
    keptEdges => isName('city', chain(city(word)), chain(city(word), { keptEdges })),
  ],
  [
    'an attribute is a copy of the id if so many in 100 nodes have it',
    95,
    70,
    count =>
      isName(
        'ref',
        chain(at => ({ ref: at < count ? word(at) : undefined }), { idAt: word }),
      ),
  ],
  [
    'an attribute is a copy of the id if so many in 100 differ from it',
    7,
    15,
    count =>
      isName(
        'ref',
        chain(at => ({ ref: mixed(count, otherWord, word)(at) }), { idAt: word }),
      ),
  ],
  [
    "numeric labels stand for another file's ids if so many in 100 are among them",
    90,
    65,
    count =>
      isName(
        '(id)',
        chain(label(withGaps)),
        chain(weighted, { idAt: mixed(count, withGaps, at => `n${at + 1000}`) }),
      ),
  ],
]);

// Whether the ids name the nodes.
const randomIds = (count, from) =>
  mixed(
    count,
    at => `${word(at + from)}7x`,
    at => word(at + from),
  );
testThresholds([
  [
    'numbers with gaps are names if they keep so many in 100 edges',
    93,
    70,
    keptEdges =>
      isName('(id)', chain(weighted, { idAt: withGaps }), chain(weighted, { idAt: withGaps, keptEdges })),
  ],
  [
    'numbers with gaps are names if so many in 100 are in both files',
    65,
    35,
    count =>
      isName(
        '(id)',
        chain(weighted, { idAt: withGaps }),
        chain(weighted, { idAt: mixed(count, withGaps, at => withGaps(at + 1000)) }),
      ),
  ],
  [
    'ids such as step2 are names if so many in 100 are counters',
    35,
    65,
    count =>
      isName(
        '(id)',
        chain(undefined, {
          idAt: mixed(
            count,
            at => `n${at}`,
            at => `step${at}`,
          ),
        }),
      ),
  ],
  [
    'ids such as step2 are names if so many in 100 are plain numbers',
    35,
    65,
    count => isName('(id)', chain(undefined, { idAt: mixed(count, String, at => `step${at}`) })),
  ],
  [
    "a data set's serials are names if so many in 100 are shared",
    65,
    35,
    count =>
      isName(
        '(id)',
        ...['r', 's', 't'].map(letter => chain(undefined, { idAt: mixed(count, serial, at => letter + at) })),
      ),
  ],
  [
    'new ids beside kept labels are random if so many in 100 mix digits and letters',
    65,
    35,
    count =>
      !isName('(id)', ...[1000, 2000].map(from => chain(label(word), { idAt: randomIds(count, from) }))),
  ],
  [
    'mixed ids are random if so many in 100 are in both files',
    6,
    16,
    count =>
      !isName(
        '(id)',
        ...[1000, 2000].map(from =>
          chain(label(word), { idAt: mixed(count, randomIds(100, 0), randomIds(100, from)) }),
        ),
      ),
  ],
  [
    'mixed ids are random if so many in 100 labels are in both files',
    65,
    35,
    count =>
      !isName(
        '(id)',
        ...[1000, 2000].map(from =>
          chain(label(mixed(count, word, at => word(at + from))), { idAt: randomIds(100, from) }),
        ),
      ),
  ],
  ['ids are words if so many in 100 are', 65, 35, count => areWords(times(100, mixed(count, word, serial)))],
  [
    'texts are numbered if so many in 100 have a number',
    90,
    65,
    count =>
      areNumbered(
        times(
          100,
          mixed(count, at => `task${at}`, word),
        ),
      ),
  ],
  [
    '100 texts are numbered if they have so many stems',
    18,
    35,
    count => areNumbered(times(100, at => word(at % count) + at)),
  ],
  ['so many hexadecimal digits are a hash', 12, 8, length => isDigest('3fa9c01b7e24'.slice(0, length))],
  ["an editor's id of so many characters is random", 15, 8, length => isRandomId('x'.repeat(length))],
  [
    'an id attribute is generated if so many in 100 values are counters',
    95,
    70,
    count =>
      roleOf(
        'key',
        chain(at => ({ label: word(at), key: (at < count ? 'k' : 'task') + at })),
      ) === 'generated',
  ],
  [
    "draw.io's counted ids are trusted if so many in 100 keep their label",
    52,
    28,
    count => {
      const drawn = labelAt => chain(label(labelAt), { idAt: String, format: 'drawio' });
      return nodesWithTrustedIds(profilesOf(drawn(word), drawn(mixed(count, word, otherWord))))[0].size > 0;
    },
  ],
]);

// Whether a tool has numbered the nodes anew.
const keptIds = (count, size) => times(size, at => [`n${at}`, at < count ? `n${at}` : `m${at}`]);
testThresholds([
  [
    'ids are stable if so many in 100 nodes keep theirs',
    98,
    80,
    count => areIdsStable(chain(), chain(), keptIds(count, 100)),
  ],
  [
    'so many kept ids outweigh the edges',
    3,
    2,
    count => areIdsStable(chain(), chain(undefined, { keptEdges: 0 }), keptIds(count, count)),
  ],
  [
    'with no names, ids are stable if they keep so many in 100 edges',
    90,
    65,
    keptEdges => areIdsStable(chain(), chain(undefined, { keptEdges }), []),
  ],
  [
    'so many kept edges show that ids are stable',
    3,
    2,
    count => areIdsStable(...twice(chain(undefined, { size: count + 1 })), []),
  ],
  [
    'a file is renumbered if so many in 100 ids stay',
    35,
    65,
    count =>
      wasRenumbered(
        graphOf(times(100, at => [serial(at)])),
        graphOf(times(100, at => [serial(at < count ? at : at + 1000)])),
      ),
  ],
  [
    'a file that gains a node is renumbered if it keeps so many in 100 edges',
    75,
    90,
    keptEdges => wasRenumbered(chain(), chain(undefined, { keptEdges, size: 101 })),
  ],
  [
    'a file with the same nodes is renumbered if it keeps so many in 100 edges',
    35,
    65,
    keptEdges => wasRenumbered(chain(), chain(undefined, { keptEdges })),
  ],
  [
    'new edges at so many nodes are an edit',
    2,
    3,
    count => {
      const nodes = times(12, at => [serial(at)]);
      const [before, after] = [4, 8].map(from =>
        graphOf(
          nodes,
          times(count, at => [at, from + at]),
        ),
      );
      return !wasRenumbered(before, after);
    },
  ],
]);

// What an element is called, and what is only appearance.
const typed = cityAt => at => ({ type: word(at % 2), city: cityAt(at) });
const namesOf = (...labels) =>
  new Names(profilesOf(graphOf(labels.map((text, at) => [`n${at}`, { label: text }])))[0]);
testThresholds([
  [
    'a name is a caption if so many in 100 nodes have it',
    15,
    6,
    count =>
      isCaption(
        'name',
        chain(at => ({ name: at < count ? word(at) : undefined })),
      ),
  ],
  [
    'a name is a caption if it is the same on all of so many nodes',
    2,
    3,
    size =>
      isCaption(
        'name',
        chain(() => ({ name: 'same' }), { size }),
      ),
  ],
  [
    'a text of so many characters is a caption',
    20,
    40,
    length =>
      isCaption(
        'note',
        chain(at => ({ note: word(at % 2).padEnd(length, 'x') })),
      ),
  ],
  [
    'a key outranks the type if so many in 100 nodes have it',
    90,
    65,
    count => isCaption('city', chain(typed(mixed(count, word, nothing)))),
  ],
  [
    'a key outranks the type if so many in 100 are distinct',
    98,
    80,
    count => isCaption('city', chain(typed(at => word(at % count)))),
  ],
  ['a key outranks the type on so many nodes', 5, 3, size => isCaption('city', chain(typed(word), { size }))],
  [
    'a name of so many characters is shown whole',
    45,
    85,
    length => namesOf('x'.repeat(length)).plain[0].length === length,
  ],
  [
    'a long path keeps its first so many characters',
    15,
    30,
    length => namesOf('x'.repeat(200)).plain[0].startsWith('x'.repeat(length)),
  ],
  [
    'a long path keeps its last so many characters',
    30,
    55,
    length => namesOf('x'.repeat(200)).plain[0].endsWith('x'.repeat(length)),
  ],
  [
    'a second line of so many characters tells namesakes apart whole',
    24,
    45,
    length =>
      namesOf(...['x', 'y'].map(letter => `Motor\na = ${letter.repeat(length)}`)).distinct[0].includes(
        'x'.repeat(length),
      ),
  ],
  [
    'labels lose their running number if so many in 100 start with it',
    86,
    70,
    count =>
      profilesOf(chain(label(mixed(count, at => `${at}: ${word(at)}`, word)), { idAt: String }))[0]
        .nameKeys[0] === word(0),
  ],
  [
    '`style` is appearance if so many in 100 values are drawing styles',
    65,
    35,
    count =>
      roleOf(
        'style',
        chain(at => ({ label: word(at), style: at < count ? 'dashed' : 'jazz' })),
      ) === 'appearance',
  ],
  [
    'a value is usual if so many in 100 nodes have it',
    95,
    70,
    count => new UsualValues(chain(at => ({ charge: at < count ? 0 : 1 }))).has('node', 'charge', 0),
  ],
  [
    'a value is usual on all of so many nodes',
    5,
    3,
    size => new UsualValues(chain(weighted, { size })).has('node', 'weight', 1),
  ],
]);

// Hierarchies, drawings and pages.
const path = at => `shop.${word(at)}`;
const boxAt = at => ({ x: at, y: 0, width: 10, height: 10 });
/** A file of one page for each list of labels. `headingAt` gives the heading above each. */
function paged(pages, headingAt) {
  let firstNode = 0;
  return {
    ...graphOf(pages.flat().map(text => [text, { label: text }])),
    pages: pages.map(({ length }, at) => ({
      id: String(at),
      isNumbered: true,
      name: headingAt(at),
      firstNode: (firstNode += length) - length,
    })),
  };
}
const sharingPage = count => times(100, mixed(count, word, otherWord));
testThresholds([
  [
    'edges are a hierarchy if so many in 100 nodes belong to another',
    72,
    45,
    count =>
      hasNestingEdges(
        graphOf(
          times(100, at => [`n${at}`]),
          times(count, at => [at + 1, 0, { type: 'Belongs_To' }]),
        ),
      ),
  ],
  [
    'names are paths if so many in 100 have a dot',
    72,
    45,
    count => separatorOf(times(100, mixed(count, path, word))) === '.',
  ],
  [
    '100 names are paths if they have so many first parts',
    25,
    45,
    count => separatorOf(times(100, at => `${word(at % count)}.${word(at)}`)) === '.',
  ],
  [
    'a graph of so many nodes is grouped by its paths',
    80,
    40,
    size => hierarchySourceOf([chain(undefined, { size })], () => times(size, path)) === 'names',
  ],
  [
    'a file has coordinates if so many in 100 are distinct',
    72,
    45,
    count => !!drawingOf(chain(at => ({ x: at % count, y: 0 }))).graph.axes,
  ],
  [
    'a file has boxes if so many in 100 are distinct',
    65,
    35,
    count => !!drawingOf(chain(at => boxAt(at % count))).graph.hasGeometry,
  ],
  ['a coordinate can be drawn', 6e6, 1.5e7, isDrawable],
  [
    'pages are paired if they share so many in 100 nodes',
    40,
    20,
    count =>
      pairPages(paged([times(100, word), ['a']], word), paged([sharingPage(count), ['b']], otherWord))[0] ===
      0,
  ],
  [
    'a block stays with its heading, though another has so many in 100 of its nodes',
    32,
    48,
    count => pairPages(paged([times(100, word)], word), paged([['b'], sharingPage(count)], word))[0] === 0,
  ],
  [
    'changed pages are paired by content among so many',
    380,
    680,
    count => {
      const version = (from, headingAt) =>
        paged(
          times(count, at => [`kept${at}`, `own${at + from}`]),
          headingAt,
        );
      return pairPages(version(0, word), version(1000, otherWord))[0] === 0;
    },
  ],
]);
