export * from '../maps/bundles';
