// The manual's table of contents, and the results of a search.

import { useMemo } from 'preact/hooks';
import { store } from '../state/store.js';
import { addressOf } from './find.js';
import { createSearch } from './search.js';
import type { Page } from './types.js';
import { t } from './words.js';

interface Props {
  pages: Page[];
  onFollow(address: string): void;
}

const MOST_HITS = 60;

const LanguageTag = ({ page }: { page: Page }) =>
  page.language === store.state.language ? null : <span class="tag">{t('inEnglish')}</span>;

/** The guide is listed with its tasks, and the other pages by their titles. */
export const Contents = ({ pages, onFollow }: Props) => (
  <nav aria-label={t('contents')}>
    {pages.flatMap((page, i) =>
      page.sections
        .filter(({ level }) => level === 1 || i === 0)
        .map((section) => (
          <button type="button" data-level={section.level} onClick={() => onFollow(addressOf(page, section))}>
            {section.title} {section.level === 1 && <LanguageTag page={page} />}
          </button>
        )),
    )}
  </nav>
);

export function Hits({ pages, query, onFollow }: Props & { query: string }) {
  const hits = useMemo(() => createSearch(pages), [pages[0]])(query);
  return (
    <nav id="manual-hits" aria-label={t('searchManual')}>
      <p class="quiet" role="status">
        {hits.length > 0 ? t('sectionsFound', hits.length) : t('nothingFound')}
      </p>
      {hits.slice(0, MOST_HITS).map(({ page, section, excerpt }) => (
        <button type="button" onClick={() => onFollow(addressOf(page, section))}>
          <strong>{section.title}</strong> <span class="quiet">{page.sections[0]!.title}</span>{' '}
          <LanguageTag page={page} />
          <small>{excerpt.map((piece, i) => (i % 2 ? <mark>{piece}</mark> : piece))}</small>
        </button>
      ))}
    </nav>
  );
}
