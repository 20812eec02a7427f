const GROUP_KINDS: Record<string, string> = {
  COM: 'component',
  MIX: 'mixture',
  FOR: 'formulation',
  DAT: 'data',
  SUP: 'abbreviation',
  MUL: 'multiple',
  SRU: 'repeating unit',
  MON: 'monomer',
  COP: 'copolymer',
  GEN: 'generic',
};
/** These lines list pairs of an S-group and a value, after their count. */
const PAIRS: Record<string, string> = {
  STY: 'kind',
  SLB: 'label',
  SPL: 'parent',
  SST: 'subtype',
  SCN: 'connectivity',
  SNC: 'order',
};
/** These are about one S-group. Those of the first sort have a count before their values. */
const COUNTED: Record<string, string> = { SAL: 'atoms', SBL: 'bonds', SPA: 'parent atoms', SDI: 'bracket' };
const PLAIN: Record<string, string> = {
  SDT: 'field',
  SED: 'value',
  SCD: 'value',
  SMT: 'text',
  SDD: 'place of the text',
};

/** V2000's lines on S-groups in words, one fact a line: `M SED 3 75%` is `S-group 3 value: 75%`. */
export function describeProperties(lines: string[]): string[] {
  const facts = lines.flatMap(line => {
    const [mark, key, first, ...rest] = line.split(' ');
    if (mark !== 'M' || !/^[A-Z]{3}$/.test(key)) return line;
    if (PAIRS[key])
      return rest.flatMap((group, at) =>
        at % 2
          ? []
          : `S-group ${group} ${PAIRS[key]}: ${(key === 'STY' && GROUP_KINDS[rest[at + 1]]) || rest[at + 1]}`,
      );
    const what = COUNTED[key] ?? PLAIN[key];
    return what ? `S-group ${first} ${what}: ${rest.slice(COUNTED[key] ? 1 : 0).join(' ')}` : line;
  });
  const groupOf = (fact: string): number => Number(/^S-group (\d+)/.exec(fact)?.[1] ?? 0);
  return facts.sort((p, q) => groupOf(p) - groupOf(q));
}
