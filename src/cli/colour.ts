import type { Command } from 'commander';
import { gitUsesColour, isUnderGitDiff } from './calling-git';

export interface ColourFlags {
  color?: boolean;
}

export function withColourFlags(command: Command): Command {
  return command
    .option('--color', 'colour the text (default: on a terminal, or when git does)')
    .option('--no-color', 'do not');
}

export function usesColour({ color }: ColourFlags): boolean {
  return color ?? (!process.env.NO_COLOR && (isUnderGitDiff() ? gitUsesColour() : !!process.stdout.isTTY));
}
