export * from '../numbers/assignment';
