import { render } from 'preact';
import '../shared/base.css';
import { App } from './app';
import './panel/panel.css';
import './picture/picture.css';
import './picture/boxes/boxes.css';
import './diff.css';

const embedded = document.getElementById('snapshot')?.textContent;

render(
  <App embedded={embedded ? JSON.parse(embedded) : undefined} />,
  document.body.appendChild(document.createElement('div')),
);
