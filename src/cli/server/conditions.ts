// What a request's headers ask of a resource. The section numbers are those of RFC 9110.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';

export interface Validators {
  /** Strong, and with its quotes. */
  etag: string;
  /** As an HTTP date. */
  modified?: string;
}

/** A weak tag matches only where the comparison is weak (8.8.3.2). */
function lists(header: string, etag: string, isWeak: boolean): boolean {
  const tags: string[] = header.match(/(?:W\/)?"[^"]*"/g) ?? [];
  return header.trim() === '*' || tags.includes(etag) || (isWeak && tags.includes(`W/${etag}`));
}

/** The three forms of 5.6.7, of which the last names no zone. Anything else is NaN, and its condition is ignored. */
function readDate(text = ''): number {
  if (/^\w+, \d\d[ -]\w{3}[ -]\d+ [\d:]{8} GMT$/.test(text)) return Date.parse(text);
  return /^\w{3} \w{3} [ \d]\d [\d:]{8} \d{4}$/.test(text) ? Date.parse(`${text} GMT`) : Number.NaN;
}

/** The status that a failed precondition of a GET or a HEAD calls for, in the order of 13.2.2. */
export function failedCondition(headers: IncomingHttpHeaders, { etag, modified }: Validators): 304 | 412 | undefined {
  const { 'if-match': wanted, 'if-none-match': held } = headers;
  const time = readDate(modified);
  if (wanted === undefined ? time > readDate(headers['if-unmodified-since']) : !lists(wanted, etag, false)) return 412;
  if (held === undefined ? time <= readDate(headers['if-modified-since']) : lists(held, etag, true)) return 304;
  return undefined;
}

export type Range = [first: number, last: number];

/** Only a GET has a range (14.2). One that is malformed, or is several, may be ignored, and is. */
export function readRange({ method, headers }: IncomingMessage, size: number, current: Validators): Range | undefined {
  const { range = '', 'if-range': expected = current.etag } = headers;
  if (method !== 'GET' || (expected !== current.etag && expected !== current.modified)) return undefined;
  const [, from, to] = /^bytes=(\d*)-(\d*)$/i.exec(range) ?? [];
  if (!from) return to ? [Math.max(0, size - Number(to)), size - 1] : undefined;
  if (to && Number(to) < Number(from)) return undefined;
  return [Number(from), Math.min(to ? Number(to) : size, size - 1)];
}

/** By name or by `*`, with a weight above zero (12.5.3). */
export function acceptsGzip({ 'accept-encoding': header = '' }: IncomingHttpHeaders): boolean {
  const codings = String(header).toLowerCase().replace(/\s/g, '').split(',');
  const named = (name: string) => codings.find((coding) => coding.split(';')[0] === name);
  const coding = named('gzip') ?? named('*');
  return coding !== undefined && !/;q=0(\.0*)?$/.test(coding);
}
