export * from '../numbers/hash';
