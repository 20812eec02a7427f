export { editBetween, shifted } from '../edit/text-edit';
