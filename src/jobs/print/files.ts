// Pages as files. A PDF holds them all, and an SVG or a DXF holds one.
import { toDxf } from '../../print/dxf.js';
import type { Page } from '../../print/page.js';
import { type PdfOptions, pdfChunks } from '../../print/pdf.js';
import { toSvg } from '../../print/svg.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { oneFile } from '../output/result.js';

/** Several files are numbered, and bear `codes` too where each page is a sheet. */
export async function pageFiles(
  source: AsyncIterable<Page>,
  codes: string[] | undefined,
  options: PdfOptions,
  context: Context,
): Promise<Output> {
  const { format = 'pdf', host } = context;
  if (format === 'pdf') return oneFile(format, pdfChunks(source, options));
  const pages: Page[] = [];
  for await (const page of source) if (pages.push(page) === (format === 'svg' && host.mostPages)) break;
  const files = pages.map((page, i): ResultFile => {
    const number = String(i + 1).padStart(String(pages.length).length, '0');
    const suffix = codes ? `-${number}-${codes[i]!.replaceAll('/', '_')}` : `-${number}`;
    async function* chunks() {
      yield format === 'dxf' ? toDxf(page) : await toSvg(page, options);
    }
    return { extension: format, chunks: chunks(), suffix: pages.length > 1 ? suffix : undefined };
  });
  return { format, files };
}
