import type { Wording } from 'neatline';
import { type Declaration, JOBS, type JobEntry, type JobName, type JobOptions, loadJob } from 'neatline/jobs';
import type { Command } from './command.js';
import { runAsCommand } from './run-job.js';

interface Entry extends Pick<JobEntry, 'group' | 'summary'> {
  load(): Promise<Command>;
}

const jobCommand = (name: JobName): Entry => ({
  ...JOBS[name],
  async load() {
    const declaration = await loadJob(name);
    return { declaration, run: (args, given) => runAsCommand(name, declaration, args, given) };
  },
});

/** Every job, and the server. */
export const COMMANDS: Record<string, Entry> = {
  ...Object.fromEntries((Object.keys(JOBS) as JobName[]).map((name) => [name, jobCommand(name)])),
  serve: {
    group: 'production',
    summary: ['run the web app on this computer', '在浏览器中打开网页版'],
    load: async () => (await import('./server/serve.js')).command,
  },
};

const own = (value: string, help: Wording, choices?: readonly string[]) =>
  ({
    type: choices ? 'choice' : 'text',
    group: 'output',
    label: help,
    help,
    value,
    choices: choices?.map((choice) => ({ value: choice })),
  }) as const;

/** A command's options, with those that the command line adds to every job. */
export const allOptions = ({ options, formats, folder }: Declaration): JobOptions => ({
  ...options,
  ...(formats.length > 0 && {
    output: folder
      ? own('folder', [
          'the folder to write; --format sets the files’ format',
          '写入的文件夹，其中文件的格式用 --format 指定',
        ])
      : own('file', ['the file to write; its extension sets the format', '写入文件，格式由扩展名决定']),
  }),
  ...(formats.length > 1 && { format: own('name', ['the output format', '输出格式'], formats) }),
  lang: own(
    'language',
    ['the language of messages, text results and printed pages', '提示、文本结果和打印页面的语言'],
    ['zh', 'en'],
  ),
});
