export * from '../containers/heap';
