import { NeatlineError } from '../errors.js';
import type { Wording } from '../wording.js';

const MISSING: Wording = ['no such file or folder', '没有这个文件或文件夹'];

const REASONS: Record<string, Wording> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EEXIST: ['a file of that name already exists', '已有同名文件'],
  EISDIR: ['it is a folder', '这是一个文件夹'],
  EACCES: ['permission denied', '没有权限'],
  EPERM: [
    'permission denied. If another program has it open, close it there',
    '没有权限。如果其他程序打开了它，请先关闭',
  ],
  EBUSY: ['another program has it open. Close it there', '其他程序正在使用它，请先关闭'],
  ENOSPC: ['the disk is full', '磁盘已满'],
  EFBIG: ['the file is too large for this disk', '文件太大，此磁盘无法保存'],
  EROFS: ['the disk is read-only', '磁盘是只读的'],
  ENAMETOOLONG: ['the name is too long', '文件名太长'],
};

/** Turns a system error into ours, in plain words. Other errors pass through. */
export function ioError(error: unknown, action: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error) || !('syscall' in error)) return error;
  const [en, zh] = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? [error.message, error.message];
  const wording: Wording = [
    `Cannot ${action} ${path}: ${en}.`,
    `无法${action === 'read' ? '读取' : '写入'} ${path}：${zh}。`,
  ];
  return new NeatlineError('io', wording, { value: path, cause: error });
}
