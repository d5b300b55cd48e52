import type { Language } from 'neatline';

/** A heading of the manual with the text under it, up to the next heading. */
export interface Section {
  /** The heading's anchor, as GitHub makes it. */
  anchor: string;
  level: number;
  /** As it is listed. */
  title: string;
  /** Words that people search for, and that the text may lack. */
  keywords: string;
  /** The build makes this from our own pages, and it includes the heading. A link within the manual has its address in `data-address`, and a picture its name in `data-image`. */
  html: string;
  /** The jobs whose panels open the manual here. */
  tools: string[];
}

export interface Page {
  /** The file's name, such as `guide.zh-CN.md`. An address is a name, perhaps followed by `#` and an anchor. */
  name: string;
  language: Language;
  sections: Section[];
}
