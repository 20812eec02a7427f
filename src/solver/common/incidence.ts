export * from '../containers/incidence';
