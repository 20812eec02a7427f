export * from '../maps/namesakes';
