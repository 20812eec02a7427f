import { render, type JSX } from 'preact';
import { describeFault } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import type { DataSetTab } from '../../protocol/dataset-view';
import '../shared/base.css';
import { Banner, Choice } from '../shared/controls';
import { choosePreset, CostPicker, PresetOffer } from '../shared/cost-picker';
import { AuditTab } from './audit-tab';
import { ClassifyTab } from './classify-tab';
import { CostPanel } from './cost-panel';
import './dataset.css';
import { MapTab } from './map-tab';
import { MatrixTab } from './matrix-tab';
import { useDataSetModel } from './model';
import { SimilarTab } from './similar-tab';
import { TableTab } from './table-tab';
import { TuneTab } from './tune-tab';

const TABS = {
  matrix: MatrixTab,
  similar: SimilarTab,
  classify: ClassifyTab,
  tune: TuneTab,
  table: TableTab,
  audit: AuditTab,
  map: MapTab,
};
const TITLES: [DataSetTab, string][] = [
  ['matrix', 'Heat map'],
  ['map', 'Map'],
  ['similar', 'Similar graphs'],
  ['classify', 'Neighbours'],
  ['audit', 'Audit'],
  ['tune', 'Tune costs'],
  ['table', 'Cost table'],
];

function App(): JSX.Element {
  const model = useDataSetModel();
  const { summary, fault, tab } = model;
  const Tab = TABS[tab];
  const classes = new Set(summary?.members.slice(0, summary.ownCount).flatMap(({ label }) => label ?? []));
  return (
    <div class="app">
      <header class="bar">
        <h1>{summary?.title ?? (fault ? 'Cannot open the data set' : 'Reading the graphs…')}</h1>
        {summary && (
          <>
            <span class="muted">
              {plural(summary.ownCount, 'graph')}
              {classes.size > 1 && ` in ${classes.size} classes`}
            </span>
            <Choice
              label="What to show"
              value={tab}
              options={TITLES.filter(
                ([job]) => job !== 'similar' || summary.query !== undefined || tab === job,
              )}
              onChange={model.showTab}
            />
            <span class="spacer" />
            <CostPicker {...summary} />
          </>
        )}
      </header>
      <div class="columns">
        <main>
          {fault && (
            <Banner kind="error">
              <span>{describeFault(fault)}</span>
              <button onClick={() => choosePreset('default')}>Use the default costs</button>
            </Banner>
          )}
          {summary && !fault && <PresetOffer {...summary} />}
          {!!summary?.faults.length && !fault && (
            <Banner kind="error">
              <details open={summary.faults.length <= 3}>
                <summary>Left out: {plural(summary.faults.length, 'file')}</summary>
                {summary.faults.slice(0, 50).map(each => (
                  <div>{describeFault(each)}</div>
                ))}
              </details>
            </Banner>
          )}
          {!!summary?.warnings.length && !fault && (
            <Banner>
              <details open={summary.warnings.length <= 3}>
                <summary>{plural(summary.warnings.length, 'warning')}</summary>
                {summary.warnings.slice(0, 50).map(each => (
                  <div>{describeFault(each)}</div>
                ))}
              </details>
            </Banner>
          )}
          {summary && !fault && <Tab {...model} summary={summary} />}
        </main>
        {summary && !fault && <CostPanel summary={summary} />}
      </div>
    </div>
  );
}

render(<App />, document.body.appendChild(document.createElement('div')));
