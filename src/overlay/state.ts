import { openTileArchive, type TileArchive } from './archive.js';
import { archiveFeed, type Feed, liveFeed } from './feed.js';
import { isLoaded, loadFor } from './load.js';
import { checkOptions, drawnLayers, type SharedOptions, tileOptions } from './options.js';
import { overlayRules, type Rule } from './rules.js';

const isSame = (a: object, b: object) => JSON.stringify(a) === JSON.stringify(b);

/** An overlay's options and the tiles that follow from them, whatever the map. */
export class OverlayState<Options extends SharedOptions> {
  options: Options;
  /** Missing while an archive opens or code for an option is fetched, and if it cannot. */
  feed: Feed | undefined;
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
    this.options = checkOptions({ ...old, ...changes });
    const { archive, mapOffset } = this.options;
    const hasSameTiles = archive ? mapOffset === old.mapOffset : isSame(tileOptions(old), tileOptions(this.options));
    if (archive !== old.archive || !hasSameTiles) this.load();
    this.onChange();
  }

  close(): void {
    this.turn++;
    this.feed = undefined;
  }

  /** What is to be drawn, from the bottom up. */
  rules(id: string, defaultFont?: string[]): Rule[] {
    if (!this.feed) return [];
    const { sharedScales, settings } = this.feed;
    const { theme = 'light', font = defaultFont, scale } = this.options;
    const scales = scale && sharedScales.includes(scale) ? [scale] : sharedScales;
    const layers: readonly string[] = drawnLayers(this.options);
    const rules = overlayRules({ id, theme, font, scales, spacing: settings.spacing, grid: settings.grid });
    return rules.filter((rule) => layers.includes(rule['source-layer']));
  }

  get hasEdgeLabels(): boolean {
    return this.feed !== undefined && this.options.edgeLabels !== false && drawnLayers(this.options).includes('grid');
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
    coming.then(
      (feed) => {
        if (turn !== this.turn) return;
        this.feed = feed;
        this.onChange();
      },
      (error) => turn === this.turn && this.onError(error),
    );
  }
}
