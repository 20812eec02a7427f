export * from '../state/limits';
