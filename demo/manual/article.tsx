import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Page } from './types.js';

const IMAGES = import.meta.glob<string>('../../docs/images/*', { eager: true, query: '?url', import: 'default' });

/** A page of the manual, scrolled to the anchor of `visit`. A new `visit` scrolls again, even to the same place. */
export function Article(props: { page: Page; visit: { address: string }; onFollow(address: string): void }) {
  const { page, visit, onFollow } = props;
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    for (const image of article.current!.querySelectorAll('img')) {
      image.src ||= IMAGES[`../../docs/images/${image.dataset.image}`]!;
    }
    const at = page.sections.findIndex(({ anchor }) => anchor === visit.address.split('#')[1]);
    article.current!.children[Math.max(at, 0)]!.scrollIntoView();
  }, [visit]);
  function onClick(event: MouseEvent): void {
    if (event.target instanceof HTMLImageElement) event.target.classList.toggle('enlarged');
    const address = (event.target as Element).closest('a')?.dataset.address;
    if (!address) return;
    event.preventDefault();
    onFollow(address);
  }
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the clicks come from links, which Enter clicks too.
    <article ref={article} key={page.name} lang={page.language === 'zh' ? 'zh-CN' : 'en'} onClick={onClick}>
      {page.sections.map(({ html }) => (
        <div dangerouslySetInnerHTML={{ __html: html }} />
      ))}
    </article>
  );
}
