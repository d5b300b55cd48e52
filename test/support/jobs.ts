// Runs a job in this process, which is many times quicker than starting the command.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { say } from 'neatline';
import { asFlags, loadJob, runJob } from 'neatline/jobs';

export const fileAt = (path) => ({ name: basename(path), bytes: new Uint8Array(readFileSync(path)) });

export async function bytesOf(chunks) {
  const pieces = [];
  for await (const chunk of chunks) pieces.push(Buffer.from(chunk));
  return Buffer.concat(pieces);
}

/**
 * `request` is the rest of runJob's, such as `format`. Gives each file's `bytes`, the first as `text`, and the `notes`
 * and rejected rows (`errors`) in English with options as flags.
 */
export async function run(name, inputs = [], options = {}, request = {}) {
  const nameOption = asFlags((await loadJob(name)).options);
  const [notes, errors] = [[], []];
  const onNote = (note) => notes.push(say(note.wording, 'en', nameOption));
  const onError = (error) => errors.push(say(error.wording, 'en', nameOption));
  const result = await runJob(name, { inputs, options, locale: 'en', onNote, onError, ...request });
  const files = [];
  for await (const { chunks, ...file } of result.files) files.push({ ...file, bytes: await bytesOf(chunks) });
  return { ...result, files, text: files[0]?.bytes.toString().replace(/^\ufeff/, ''), notes, errors };
}

/** The same, with the result parsed as `json`. */
export async function runJson(name, inputs, options, request) {
  const result = await run(name, inputs, options, { format: 'json', ...request });
  return { ...result, json: JSON.parse(result.text) };
}

/** The message with which a job refuses, or nothing if it does not. */
export const refusalOf = (...request) =>
  run(...request).then(
    () => '',
    (error) => error.message,
  );
