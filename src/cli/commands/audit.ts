import { InvalidArgumentError, type Command } from 'commander';
import { AUDIT_TIME_LIMIT, CHECKS, MAX_AUDITED_IN_FULL, type Check } from '../../dataset/audit';
import { formatCost, plural } from '../../graph/wording';
import { auditDataSet } from '../../runtime/dataset/auditing';
import {
  auditReportOf,
  type AuditReport,
  type NamedGraph,
  type NearGraph,
} from '../../runtime/dataset/reports';
import { columns } from '../../runtime/printable';
import { openDataSet, withCacheFlags, type DataSetFlags } from '../data-set';
import { emit } from '../matrix-csv';
import { titled } from '../nearest-report';
import { withSolveFlags } from '../options';
import { interruption, jsonLine, progressOf, status, warn } from '../terminal';

interface AuditFlags extends DataSetFlags {
  checks?: Check[];
  output?: string;
}

export function defineAudit(program: Command): void {
  withCacheFlags(withSolveFlags(program.command('audit'), undefined, AUDIT_TIME_LIMIT), "folders' indexes")
    .description('duplicates, likely wrong labels, outliers and central graphs of a data set')
    .argument('<set>', 'a folder, a collection file or a file of many graphs')
    .argument('[other]', 'a second set, such as the test set: lists the graphs that both have')
    .option(
      '--checks <names>',
      `"all", or some of ${CHECKS.join(', ')} (default: all; duplicates for more than ${MAX_AUDITED_IN_FULL} graphs)`,
      parseChecks,
    )
    .option('-o, --output <file>', 'write here, not to standard output')
    .action(runAudit);
}

async function runAudit(location: string, other: string | undefined, flags: AuditFlags): Promise<void> {
  const locations = other === undefined ? [location] : [location, other];
  const { jobs, members, parts, costs } = await openDataSet(locations, flags, { skipsContentIds: true });
  const audit = await auditDataSet(
    jobs,
    { own: parts[0], other: parts[1], checks: flags.checks },
    { signal: interruption(), onProgress: progressOf('steps') },
  );
  status.clear();
  const report = auditReportOf(members, audit);
  const hasClasses = parts[0].some(index => members[index].label !== undefined);
  if (!flags.checks && report.skipped.length)
    warn(
      `With ${plural(parts[0].length, 'graph')}, only duplicates are sought. --checks all does the rest, which takes far longer.`,
    );
  if (report.unproven) warn(`The time limit left ${plural(report.unproven, 'answer')} unproven.`);
  await emit(
    flags.json
      ? jsonLine({ costs: costs.source.name, ...report })
      : auditText(report, hasClasses, other !== undefined),
    flags.output,
  );
}

function auditText(report: AuditReport, hasClasses: boolean, hasOther: boolean): string {
  const title = (graph: NamedGraph): string => titled(graph.file, graph.class);
  const at = (graph?: NearGraph): string =>
    graph ? `${title(graph)} at ${formatCost(graph.distance)}` : 'none';
  const section = (
    check: Check,
    heading: string,
    noun: string,
    rows: string[][],
    header?: string[],
  ): string =>
    report.skipped.includes(check)
      ? ''
      : rows.length
        ? `${heading}: ${plural(rows.length, noun)}\n${columns(header ? [header, ...rows] : rows)}`
        : `${heading}: none\n`;
  const sections = [
    section(
      'duplicates',
      'Duplicates',
      'group',
      report.duplicates.map(group => [group.join('  ')]),
    ),
    hasClasses &&
      section(
        'duplicates',
        'Duplicates with different classes',
        'group',
        report.conflicts.map(group => [group.map(title).join('  ')]),
      ),
    hasOther &&
      section(
        'duplicates',
        'In both sets',
        'pair',
        report.leaks.map(({ file, other }) => [file, other]),
      ),
    hasClasses &&
      section(
        'suspects',
        'Likely wrong labels',
        'graph',
        report.suspects.map(suspect => [
          title(suspect),
          `${suspect.votes} of ${suspect.nearest.length} are ${suspect.suggested}`,
          at(suspect.nearest.find(each => each.class === suspect.suggested)),
          at(suspect.nearestOwn),
        ]),
        ['Graph', 'Neighbours', 'Nearest of those', 'Nearest of its own class'],
      ),
    section(
      'outliers',
      'Outliers',
      'graph',
      report.outliers.map(outlier => [
        title(outlier),
        formatCost(outlier.distance),
        formatCost(outlier.typical),
        at(outlier.nearest),
      ]),
      ['Graph', 'To its neighbours', 'Typical', 'Nearest'],
    ),
    hasClasses &&
      section(
        'central',
        'Most central',
        'graph',
        report.central.map(centre => [
          centre.class!,
          centre.file,
          formatCost(centre.meanDistance),
          centre.exact ? '' : 'an estimate',
        ]),
        ['Class', 'Graph', 'Mean distance', ''],
      ),
  ];
  return sections.filter(Boolean).join('\n');
}

function parseChecks(text: string): Check[] {
  const names = text === 'all' ? [...CHECKS] : (text.split(',').map(name => name.trim()) as Check[]);
  if (names.every(name => CHECKS.includes(name))) return names;
  throw new InvalidArgumentError(`It must be "all", or some of ${CHECKS.join(', ')} with commas between.`);
}
