// Pages as files. A PDF holds them all, or those of one sheet, and the other formats hold one.

import type { Scratch } from '../../codecs/scratch.js';
import { IN_MEMORY } from '../../codecs/scratch.js';
import { escapeXml } from '../../codecs/xml/escape-xml.js';
import { toDxf } from '../../print/dxf.js';
import type { Page } from '../../print/page.js';
import type { PdfOptions } from '../../print/pdf.js';
import { pdfChunks } from '../../print/pdf.js';
import { toPng, worldFileOf } from '../../print/png.js';
import { toSvg } from '../../print/svg.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { oneFile } from '../output/result.js';

type Options = PdfOptions & { dpi?: number };

/** The extensions and the contents of one page's files. A PNG of a map gets a world file. */
async function filesOfPage(page: Page, format: string, options: Options): Promise<[string, string | Uint8Array][]> {
  if (format !== 'png') return [[format, format === 'dxf' ? toDxf(page) : await toSvg(page, options)]];
  const wkt = page.ground?.wkt;
  // GDAL, and so QGIS, looks in the .aux.xml for a PNG's coordinate system.
  const beside = {
    pgw: worldFileOf(page, options.dpi),
    prj: wkt,
    'png.aux.xml': wkt && `<PAMDataset><SRS>${escapeXml(wkt)}</SRS></PAMDataset>\n`,
  };
  return [
    [format, await toPng(page, options)],
    ...Object.entries(beside).filter((entry): entry is [string, string] => Boolean(entry[1])),
  ];
}

/** A file waits in the scratch store, since the number of pages, and so its name, is known only at the end. */
function kept(extension: string, content: string | Uint8Array, scratch: Scratch): ResultFile {
  const isText = typeof content === 'string';
  const read = scratch.keep(isText ? new TextEncoder().encode(content) : content);
  function* chunks() {
    yield isText ? new TextDecoder().decode(read()) : read();
  }
  return { extension, chunks: chunks() };
}

/** Several files are numbered, and bear `codes` too where each page is a sheet. */
export async function pageFiles(
  source: AsyncIterable<Page>,
  codes: string[] | undefined,
  options: Options,
  context: Context,
): Promise<Output> {
  const { format = 'pdf', host } = context;
  if (format === 'pdf') return oneFile(format, pdfChunks(source, options));
  const pages: ResultFile[][] = [];
  for await (const page of source) {
    const files = (await filesOfPage(page, format, options)).map((file) => kept(...file, host.scratch ?? IN_MEMORY));
    if (pages.push(files) === (format === 'svg' && host.mostPages)) break;
  }
  const files = pages.flatMap((own, i) => {
    const number = String(i + 1).padStart(String(pages.length).length, '0');
    const suffix =
      codes && codes.length >= pages.length ? `-${number}-${codes[i]!.replaceAll('/', '_')}` : `-${number}`;
    return own.map((file) => ({ ...file, suffix: pages.length > 1 ? suffix : undefined }));
  });
  return { format, files };
}

/** A folder with each sheet's pages under its own name. */
export async function sheetFiles(
  names: readonly string[],
  pagesOf: (index: number) => AsyncIterable<Page>,
  options: Options,
  context: Context,
): Promise<Output> {
  const files: ResultFile[] = [];
  for (const [i, name] of names.entries()) {
    const own = await pageFiles(pagesOf(i), undefined, { ...options, title: name }, context);
    files.push(...own.files.map((file) => ({ ...file, suffix: name + (file.suffix ?? '') })));
  }
  return { format: context.format ?? 'pdf', folder: true, files };
}
