// A job, with files from the disk, messages on stderr, and its result in a file or on stdout.

import { type Declaration, type GivenOptions, type Host, type JobName, runJob } from 'neatline/jobs';
import { printable, spillingScratch } from 'neatline/unstable';
import { fstatSync } from './builtins.js';
import { createInputs } from './files/inputs.js';
import { chooseFormat, namedFormat, saveResult } from './files/outputs.js';
import { keepInFile } from './files/scratch.js';
import { exitingOnSignals } from './signals.js';
import { clearProgress, note, reportError, session, showProgress, systemLanguage, words } from './terminal/messages.js';

const namesFile = ({ type, isText }: Declaration['options'][string], text: string) =>
  type === 'file' || isText?.(text) === false;

export async function runAsCommand(
  name: JobName,
  job: Declaration,
  args: string[],
  given: GivenOptions,
): Promise<void> {
  const { output: named, format, ...typed } = given;
  const output = named === '-' ? undefined : (named as string | undefined);
  const files = createInputs();
  const options = Object.fromEntries(
    Object.entries(typed).map(([key, value]) => [
      key,
      !namesFile(job.options[key]!, `${value}`)
        ? value
        : Array.isArray(value)
          ? value.map(files.input)
          : files.file(`${value}`),
    ]),
  );
  // A job that fills a folder writes one file instead where the output is named as one.
  const isFolder = job.folder && !options.oneFile && !namedFormat(job.formats, output);
  if (job.folder && !isFolder) options.oneFile = true;
  const folderFormat = output && !namedFormat(job.formats, output) ? job.folderFormat : undefined;
  const live = !output && Boolean(process.stdout.isTTY);
  const host: Host = {
    scratch: spillingScratch(keepInFile),
    rasterWorkers: async () => (await import('./files/archive.js')).startRasterWorkers(),
    saveArchive: async (settings) => {
      const { writeTileArchive } = await import('./files/archive.js');
      return exitingOnSignals(() => writeTileArchive(output!, settings));
    },
  };
  const result = await runJob(name, {
    inputs: args.map(files.input),
    options,
    format: chooseFormat(
      job.formats,
      isFolder || (job.folderOption && options[job.folderOption]) ? undefined : output,
      (format as string | undefined) ?? folderFormat,
    ),
    habits: { datum: process.env.NEATLINE_DATUM?.trim(), system: process.env.NEATLINE_SYSTEM?.trim() },
    lang: session.lang,
    // Asking the system takes some milliseconds, and most runs need not.
    get locale() {
      return systemLanguage();
    },
    live,
    // A file gets Excel's byte-order mark and line ends, also through `>`. A pipe or a terminal does not.
    excel: output !== undefined || fstatSync(1).isFile(),
    piped: files.piped(args.length === 0),
    host,
    onNote: note,
    onError: reportError,
    // A bar would run through a result that is being shown.
    onProgress: live ? undefined : showProgress,
  });
  await saveResult(result, output, files.protect);
  clearProgress();
  if (result.hasErrors) process.exitCode ||= 1;
  if (result.summary && output) process.stdout.write(`${printable(`${output}: ${words(result.summary())}`)}\n`);
}
