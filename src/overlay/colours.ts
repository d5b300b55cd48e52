/** The overlay's colour theme, for a light or a dark base map. */
export type OverlayTheme = 'light' | 'dark';

/** The CSS colours of an overlay theme. */
export interface OverlayColors {
  /** The colour behind labels, and the background of the map styles in styles/. */
  paper: string;
  sheets: string;
  /** The grid of the zone that a location belongs to. */
  primary: string;
  /** The neighbouring zone's grid. */
  adjacent: string;
  zones: string;
  graticule: string;
  /** A hovered or selected sheet. */
  highlight: string;
}

/** The colours of each theme. They use blue and vermilion, which are distinct with red-green colour blindness. */
export const OVERLAY_COLORS: Readonly<Record<OverlayTheme, Readonly<OverlayColors>>> = {
  light: {
    paper: '#f8f6f0',
    sheets: '#3a4652',
    primary: '#1f68b3',
    adjacent: '#c2431f',
    zones: '#7a4fa8',
    graticule: '#66756c',
    highlight: '#e69a00',
  },
  dark: {
    paper: '#1a2026',
    sheets: '#b9c4cf',
    primary: '#6db0f5',
    adjacent: '#ff9470',
    zones: '#bd9bea',
    graticule: '#8fa197',
    highlight: '#f5b83d',
  },
};
