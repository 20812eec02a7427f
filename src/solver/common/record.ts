export * from '../state/record';
