/** A machine can be slower at one kind of work than at another, so a benchmark is only held against its own kind. */
export type Kind = 'kernel' | 'sampler' | 'solver';

/** It goes by the name, since that is all that a stored run says of a family. */
export function kindOf(family: string): Kind {
  if (family.endsWith(' kernel') || family === 'weighted ensemble') return 'kernel';
  return family.endsWith(' sampler') ? 'sampler' : 'solver';
}
