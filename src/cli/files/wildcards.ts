import { basename, dirname, existsSync, join, readdirSync } from '../builtins.js';

/** The files that `scans/*.tif` stands for, since cmd and PowerShell leave that to the program. Else the argument. */
export function expandWildcard(arg: string): string[] {
  const [folder, name] = [dirname(arg), basename(arg)];
  if (!name.includes('*') || existsSync(arg)) return [arg];
  const parts = name.split(/\*+/).map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`^(?!\\.)${parts.join('.*')}$`, 'i');
  try {
    const found = readdirSync(folder).filter((file) => pattern.test(file));
    return found.length > 0 ? found.sort().map((file) => join(folder, file)) : [arg];
  } catch {
    return [arg];
  }
}
