/** Whether text is a plane by itself, and not the name of a file: an EPSG code, `local`, JSON or well-known text. */
export const namesPlane = (text: string) =>
  /^\s*(?:(?:epsg[: ]*)?\d+\s*$|local\s*$|(?:\[\s*)?\{|\w+\s*[[(]\s*")/i.test(text);

/** The same for any coordinate system, which may be a PROJ string too. */
export const namesCrs = (text: string) => namesPlane(text) || /(^|\s)\+?proj=/.test(text);
