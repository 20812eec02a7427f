export * from '../state/size';
