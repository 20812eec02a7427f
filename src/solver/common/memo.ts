export * from '../state/memo';
