export * from '../maps/edge-map';
