// Sorts the cells of a column into the few classes that colours can tell apart.

/** Okabe and Ito's, which people with colour blindness can tell apart. */
const KINDS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#f0e442', '#332288'];
/** From light to dark. */
const RAMP = ['#fde725', '#5ec962', '#21918c', '#3b528b', '#440154'];
const [OTHER, EMPTY] = ['#555555', '#cccccc'];

export interface ColourClass {
  color: string;
  label: string;
  count: number;
}

/** Many different numbers fall into equal ranges. Otherwise the commonest values each get a colour, and the rest share one. */
export function classify(cells: string[], words: { other: string; empty: string }) {
  const counts = new Map<string, number>();
  for (const cell of cells) if (cell) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const numbers = [...counts.keys()].map(Number).sort((a, b) => a - b);
  const [least, step] = [numbers[0]!, (numbers.at(-1)! - numbers[0]!) / RAMP.length];
  const isRamp = counts.size > KINDS.length && numbers.every(Number.isFinite) && step > 0;
  const edge = (i: number) => Number((least + i * step).toPrecision(12));
  const commonest = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, KINDS.length)
    .map(([value]) => value)
    .sort(new Intl.Collator('zh', { numeric: true }).compare);
  const named = isRamp
    ? RAMP.map((color, i) => [color, `${edge(i)} – ${edge(i + 1)}`])
    : commonest.map((value, i) => [KINDS[i], value]);
  const classes = [...named, [OTHER, words.other], [EMPTY, words.empty]].map(
    ([color, label]): ColourClass => ({ color: color!, label: label!, count: 0 }),
  );
  const colors = cells.map((cell) => {
    const index = isRamp ? RAMP.findLastIndex((_, i) => i === 0 || edge(i) <= Number(cell)) : commonest.indexOf(cell);
    const own = classes.at(!cell ? -1 : index < 0 ? -2 : index)!;
    own.count++;
    return own.color;
  });
  return { colors, classes: classes.filter(({ count }) => count > 0) };
}
