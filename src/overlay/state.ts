import { openTileArchive, type TileArchive } from './archive.js';
import type { Content, EdgeOptions } from './content.js';
import { archiveFeed, type Feed, liveFeed } from './feed.js';
import { isLoaded, loadFor } from './load.js';
import { restyled } from './look.js';
import { checkOptions, drawnLayers, type SharedOptions, tileOptions } from './options.js';
import type { Rule } from './rule.js';
import { overlayRules } from './rules.js';

const isSame = (a: SharedOptions, b: SharedOptions) =>
  a.graticuleFormat === b.graticuleFormat && JSON.stringify(tileOptions(a)) === JSON.stringify(tileOptions(b));

/** An overlay's options and the tiles that follow from them, whatever the map. */
export class OverlayState<Options extends SharedOptions> implements Content<Options> {
  options: Options;
  feed: Feed | undefined;
  /** Settles when the feed has come, or has failed to. */
  loading: Promise<unknown> | undefined;
  /** Counts changes of feed, so that an archive which opens late is dropped. */
  private turn = 0;

  /** Neither callback is called before this returns. */
  constructor(
    options: Options,
    private readonly onChange: () => void,
    private readonly onError: (error: Error) => void,
  ) {
    this.options = checkOptions(options);
    this.load();
  }

  set(changes: Options): void {
    const old = this.options;
    this.options = checkOptions({ ...old, ...changes }, changes);
    const { archive, mapOffset } = this.options;
    const hasSameTiles = archive ? mapOffset === old.mapOffset : isSame(old, this.options);
    if (archive !== old.archive || !hasSameTiles) this.load();
    this.onChange();
  }

  close(): void {
    this.turn++;
    this.feed = undefined;
  }

  rules(id: string, defaultFont?: string[]): Rule[] {
    if (!this.feed) return [];
    const { sharedScales, settings } = this.feed;
    const { theme = 'light', font = defaultFont, scale } = this.options;
    const scales = scale && sharedScales.includes(scale) ? [scale] : sharedScales;
    const layers: readonly string[] = drawnLayers(this.options);
    const overlay = { hasEdgeLabels: this.edges !== undefined };
    const rules = overlayRules({ id, theme, font, scales, spacing: settings.spacing, grid: settings.grid, overlay });
    return rules
      .filter((rule) => layers.includes(rule['source-layer']))
      .map((rule) => restyled(rule, this.options.styles));
  }

  get edges(): EdgeOptions | undefined {
    const layers = drawnLayers(this.options).filter((name) => name === 'grid' || name === 'graticule');
    return this.feed && this.options.edgeLabels !== false && layers.length > 0
      ? { ...this.options, layers }
      : undefined;
  }

  private load(): void {
    this.close();
    const { options, turn } = this;
    const { archive } = options;
    const feedOf = (opened?: TileArchive) => (opened ? archiveFeed(opened, options) : liveFeed(tileOptions(options)));
    const needs = archive ? { mapOffset: options.mapOffset } : tileOptions(options);
    const opens = typeof archive === 'string' || archive instanceof Blob;
    if (!opens && isLoaded(needs)) {
      this.feed = feedOf(archive);
      return;
    }
    const coming = Promise.all([opens ? openTileArchive(archive) : archive, loadFor(needs)]).then(([opened]) =>
      feedOf(opened),
    );
    this.loading = coming.then(
      (feed) => {
        if (turn !== this.turn) return;
        this.feed = feed;
        this.onChange();
      },
      (error) => turn === this.turn && this.onError(error),
    );
  }
}
