import { render } from 'preact';
import '../shared/base.css';
import { App } from './app';
import { startLayoutThread } from './picture/layout/run';
import './panel/panel.css';
import './picture/picture.css';
import './picture/boxes.css';
import './picture/paint.css';
import './diff.css';
import { ReviewPage } from './review-page';

// The first layout will report what goes wrong.
startLayoutThread().catch(() => undefined);

const [embedded, review] = ['snapshot', 'review'].map(id => document.getElementById(id)?.textContent);

render(
  review ? (
    <ReviewPage {...JSON.parse(review)} />
  ) : (
    <App embedded={embedded ? JSON.parse(embedded) : undefined} />
  ),
  document.body.appendChild(document.createElement('div')),
);
