// A bundle of its own, since the layout library would slow the start of every command.
import { defaultSvgFile } from '../picture/svg/default-drawing';
import type { DiffSnapshot } from '../protocol/diff-view';
import { PICTURE_CSS } from '../webview/diff/picture/style-sheets';
import { serveTasks } from './serve-tasks';

const tasks = { svg: (snapshot: DiffSnapshot) => defaultSvgFile(snapshot, PICTURE_CSS) };

export type PictureTasks = typeof tasks;

serveTasks(tasks);
