// The style sheets that say how the picture looks, as text for the SVG file, in the order of main.tsx.
import base from '../../shared/base.css?text';
import diff from '../diff.css?text';
import boxes from './boxes.css?text';
import paint from './paint.css?text';
import picture from './picture.css?text';

export const PICTURE_CSS = [base, picture, boxes, paint, diff].join('\n');
