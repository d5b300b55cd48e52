const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Without the control characters that XML cannot hold. */
const xmlCharacters = (text: string) => text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

export const escapeXml = (text: string) => xmlCharacters(text).replace(/[&<>"]/g, (mark) => ENTITIES[mark]!);
