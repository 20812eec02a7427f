import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { launchBrowser } from '../../scripts/editor/tools';
import { packPage } from '../../src/formats/drawio/compression';
import { scratch, timeCommand } from '../command-line';
import { median } from '../measure';
import { startTable } from '../table';
import { open } from './picture';

const [SHAPES, LANES, REPEATS, TARGET_MS] = [800, 20, 5, 2000];

/** Lanes of linked boxes, a third of them without a label. The revision renames one in fifty, and drops as many. */
function makePage(isRevised: boolean, prefix: string): string {
  const width = SHAPES / LANES;
  const isThere = (at: number): boolean => at >= 0 && !(isRevised && at % 50 === 7);
  const cells = Array.from({ length: SHAPES }, (_, at) => {
    const [lane, column] = [Math.floor(at / width), at % width];
    const cell = (label: string, style: string, parent: string, box: number[]): string =>
      `<mxCell id="${prefix}${at}" value="${label}" style="${style}" vertex="1" parent="${parent}"><mxGeometry x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" as="geometry"/></mxCell>`;
    if (!column)
      return cell(`Lane ${lane}`, 'swimlane;horizontal=0;', '1', [0, 120 * lane, 160 * width, 120]);
    if (!isThere(at)) return '';
    const label = at % 3 ? `Step ${at}${isRevised && at % 50 === 20 ? ' again' : ''}` : '';
    const edges = [column > 1 ? at - 1 : -1, at % 4 ? -1 : at - width]
      .filter(isThere)
      .map(
        from =>
          `<mxCell id="${prefix}e${from}-${at}" style="edgeStyle=orthogonalEdgeStyle;" edge="1" parent="1" source="${prefix}${from}" target="${prefix}${at}"/>`,
      );
    return (
      cell(label, 'rounded=1;whiteSpace=wrap;html=1;', prefix + (at - column), [
        160 * column - 100,
        30,
        120,
        60,
      ]) + edges.join('')
    );
  });
  const model = `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.join('')}</root></mxGraphModel>`;
  const file = path.join(scratch, `page-${Number(isRevised)}.drawio`);
  writeFileSync(file, `<mxfile><diagram id="page" name="Page-1">${packPage(model)}</diagram></mxfile>`);
  return file;
}

/** A compressed draw.io page of 800 shapes: the whole command, and from its result to the first picture. */
export async function diagrams(): Promise<void> {
  const browser = await launchBrowser();
  const row = startTable(
    '800 shapes',
    'Proven',
    'Compared, ms',
    'Drawn, ms',
    'Target for each',
    'Boxes drawn',
  );
  for (const [title, prefix] of [
    ['Edited', 'WIyWlLk6GJQsqaUBKTNV-'],
    ['Pasted afresh and edited', 'zkfFHV4jXpPFQw0GAbJx-'],
  ]) {
    const words = [
      makePage(false, 'WIyWlLk6GJQsqaUBKTNV-'),
      makePage(true, prefix),
      '--costs',
      'fitted',
      '--time-limit',
      '20',
    ];
    const html = path.join(scratch, 'view.html');
    const { optimal } = JSON.parse(timeCommand(...words, '--html', html, '--json').stdout) as {
      optimal: boolean;
    };
    const seconds = Array.from({ length: REPEATS }, () => timeCommand(...words).seconds);
    const views: Awaited<ReturnType<typeof open>>[] = [];
    for (let round = 0; round < REPEATS; round++) views.push(await open(browser, html));
    row(
      title,
      optimal ? 'yes' : 'no',
      1000 * median(seconds),
      median(views.map(({ waits }) => waits[0])),
      TARGET_MS,
      views[0].nodes,
    );
  }
  await browser.close();
}
