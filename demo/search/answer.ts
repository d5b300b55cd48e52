// What the search box does with its text. It is loaded when the box is first used.
import { type LonLat, sheetBounds } from 'neatline';
import { returnToOwnDatum } from '../state/actions.js';
import { settings } from '../state/settings.js';
import { store } from '../state/store.js';
import { phraseNote } from '../text/index.js';
import { findTowns, TOWN_PARTS } from '../towns/gazetteer.js';
import { loadTowns } from '../towns/load.js';
import { openWith } from '../work/drafts.js';
import { type Answer, isRect, manyCodes, mayBeName, readQuery } from './read-query.js';
import { isRectCode, needsView } from './rect-code.js';

async function asTown(text: string, near: LonLat): Promise<Answer> {
  const { named, offered } = findTowns(await loadTowns(TOWN_PARTS), text, near);
  const [reading, ...others] = named.map((town) => ({ town }));
  if (reading) return { reading, others, notes: [] };
  const note = phraseNote(offered.length > 0 ? 'unsureTown' : 'noTown', text.trim());
  return { others: offered.map((town) => ({ town })), notes: [note] };
}

function centre(): LonLat {
  const { view, sheet } = store.state;
  const [lon, lat] = sheet ? sheetBounds(sheet) : [110, 35];
  return view ?? { lon, lat };
}

/** A rectangular code that has no place on the map goes to the sheet job, which reads it on a local plane. */
function asQuery(text: string): Answer | undefined {
  returnToOwnDatum();
  const context = { ...settings(), near: centre() };
  const found = readQuery(text, context);
  const readings = [found.reading ?? [], found.others].flat();
  if (readings.length === 0 && isRectCode(text, context.system)) return void openWith('sheet', text);
  if (readings.some(isRect) && needsView(text, context)) found.notes.push(phraseNote('zoneInView'));
  return found;
}

/** Undefined where the text went elsewhere: a link is opened, and several codes go to their list. */
export async function answer(text: string): Promise<Answer | undefined> {
  const [, fragment] = /^\s*(?:https?|file):[^#]*(#\S+)\s*$/.exec(text) ?? [];
  const codes = manyCodes(text, settings().system);
  if (fragment) location.hash = fragment;
  else if (codes) openWith('recode', codes.join('\n'));
  else return mayBeName(text) ? asTown(text, centre()) : asQuery(text);
  return undefined;
}
