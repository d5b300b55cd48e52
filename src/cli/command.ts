import type { Declaration, GivenOptions } from 'neatline/jobs';

export interface Command {
  declaration: Declaration;
  run(args: string[], given: GivenOptions): Promise<void>;
}
