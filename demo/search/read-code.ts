import { type NeatlineError, type ParseSheetOptions, parseSheet, type Sheet, type System } from 'neatline';

function reads(text: string, system?: System): boolean {
  try {
    return Boolean(parseSheet(text, { system }));
  } catch (error) {
    return (error as NeatlineError).code === 'ambiguous-code';
  }
}

/** A Chinese code is answered in its own system. Any other system is tried first, as many codes fit several. */
export function readCode(text: string, options: ParseSheetOptions & { system: System }): Sheet {
  const { system } = options;
  const isChinese = system.startsWith('cn-') || /[A-V]\d\d[B-K]\d{6}/i.test(text);
  const isForeign = !isChinese && system !== 'soviet' && !reads(text, system) && reads(text);
  return parseSheet(text, { ...options, system: isChinese || isForeign ? undefined : system });
}
