export * from '../numbers/rounding';
