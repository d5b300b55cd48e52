// Keeps a source's layers in line with the rules. It changes only what the rules change, so the user's own layers on
// the source stay, and so does their paint on ours.
import type { LayerSpecification, Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import type { Rule } from '../rule.js';

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

const changedKeys = (old: Rule['paint'], next: Rule['paint']) =>
  Object.keys({ ...old, ...next }).filter((key) => differ(old[key], next[key])) as never[];

export function createLayerKeeper(map: MapLibreMap, source: string) {
  let applied: Rule[] = [];
  let appliedBefore: string | undefined;
  /** Each with the id of the layer above it. */
  const parked: [layer: LayerSpecification, above: string | undefined][] = [];
  const ifThere = (id: string | undefined) => (id && map.getLayer(id) ? id : undefined);

  function change(old: Rule | undefined, { id, filter, paint, layout }: Rule): void {
    if (differ(old?.filter, filter)) map.setFilter(id, filter as never);
    for (const key of changedKeys(old?.paint ?? {}, paint)) map.setPaintProperty(id, key, paint[key] as never);
    for (const key of changedKeys(old?.layout ?? {}, layout)) map.setLayoutProperty(id, key, layout[key] as never);
  }

  return {
    /** Of our layers that are on the map, from the bottom up. */
    ids: () => (map.style ? applied.flatMap(({ id }) => ifThere(id) ?? []) : []),
    hasRules: () => applied.length > 0,
    /** Takes every layer off the source, which MapLibre demands before it is replaced. `apply` puts them back. */
    park({ layers }: StyleSpecification): void {
      const order = map.getLayersOrder();
      for (const layer of layers.filter((one) => 'source' in one && one.source === source)) {
        parked.push([layer, order[order.indexOf(layer.id) + 1]]);
        map.removeLayer(layer.id);
      }
    },
    apply(rules: Rule[], before: string | undefined): void {
      for (const [layer, above] of parked.splice(0).reverse())
        if (!ifThere(layer.id)) map.addLayer(layer, ifThere(above));
      for (const { id } of applied) if (ifThere(id) && !rules.some((rule) => rule.id === id)) map.removeLayer(id);
      let above = ifThere(before);
      const isMoved = above !== appliedBefore;
      appliedBefore = above;
      for (const rule of rules.toReversed()) {
        if (ifThere(rule.id)) {
          change(
            applied.find(({ id }) => id === rule.id),
            rule,
          );
          if (isMoved) map.moveLayer(rule.id, above);
        } else map.addLayer(rule as LayerSpecification, above);
        above = rule.id;
      }
      applied = rules;
    },
  };
}
