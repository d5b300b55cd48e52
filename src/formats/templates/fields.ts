// Fields in braces, such as {code}, within a user's own text.

/** Gives the value of a field. It throws for one that is not known. */
export type FieldValues = (name: string) => string;

/** A name has none of the marks of code or markup, so that the braces of JSON and CSS are left alone. */
const FIELD = /\{\{([^{}\r\n]{1,80})\}\}|\{([^{}\r\n":;<>=]{1,80})\}/g;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** `{{code}}` stands for the text `{code}` itself. */
export function fillFields(text: string, values: FieldValues): string {
  return text.replace(FIELD, (whole, kept: string | undefined, name: string | undefined) => {
    if (name === undefined) return /[":]/.test(kept!) ? whole : `{${kept}}`;
    return GUID.test(name) || !name.trim() ? whole : values(name.trim());
  });
}
