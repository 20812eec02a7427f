export * from '../maps/map-editor';
