import { type Corner, formatAngle, type SheetDetails, type SheetZone } from 'neatline';
import { datumText, edgeText, metresText, zoneText } from '../text/format.js';
import { t } from '../text/index.js';
import { CopyButton } from '../ui/copy-button.js';

const CORNERS: Corner[] = ['nw', 'ne', 'sw', 'se'];

const convergenceText = (degrees: number) => formatAngle(degrees, { decimals: 2 }).replace(/^\d/, '+$&');

/** Tab-separated, for a spreadsheet. */
function tableText({ code, datum }: SheetDetails, zone: SheetZone): string {
  const phrases = ['code', 'corner', 'lon', 'lat', 'northing', 'easting', 'naturalEasting'] as const;
  const head = [...phrases.map((phrase) => t(phrase)), `${t('convergence')} (°)`, t('zoneColumn'), t('datum')];
  const rows = CORNERS.map((corner) => {
    const { lon, lat, northing, easting, naturalEasting, convergence } = zone.corners[corner];
    const metres = [northing, easting, naturalEasting].map((value) => (value === null ? '' : metresText(value)));
    // In degrees, since a spreadsheet takes −1°53′ for a broken formula.
    const angle = convergence.toFixed(8);
    return [
      code,
      t(corner),
      edgeText(lon, 'lon'),
      edgeText(lat, 'lat'),
      ...metres,
      angle,
      zoneText(zone),
      datumText(datum),
    ];
  });
  return [head, ...rows].map((row) => `${row.join('\t')}\n`).join('');
}

/** Where one corner's easting can have no prefix, the whole column is natural. */
export function ZoneTable(props: { details: SheetDetails; zone: SheetZone; wantsNatural: boolean }) {
  const { details, zone, wantsNatural } = props;
  const isNatural = wantsNatural || CORNERS.some((corner) => zone.corners[corner].easting === null);
  const headings = ['corner', 'northing', isNatural ? 'naturalEasting' : 'easting', 'convergence'] as const;
  const about = [
    t('centralMeridian', edgeText(zone.centralMeridian, 'lon')),
    !isNatural && zone.epsg && `EPSG:${zone.epsg}`,
  ];
  function row(corner: Corner) {
    const { northing, easting, naturalEasting, convergence } = zone.corners[corner];
    return (
      <tr>
        <th scope="row">{t(corner)}</th>
        <td>{metresText(northing)}</td>
        <td>{metresText(isNatural ? naturalEasting : easting!)}</td>
        <td>{convergenceText(convergence)}</td>
      </tr>
    );
  }
  return (
    <div class={`zone ${zone.role}`}>
      <header>
        <h4>{zoneText(zone)}</h4>
        <span class="tag">{t(zone.role)}</span>
        <CopyButton
          id={`copy-zone-${zone.number}`}
          label={t('copyTable', zoneText(zone))}
          text={() => tableText(details, zone)}
        />
      </header>
      <p class="quiet">{about.filter(Boolean).join(' · ')}</p>
      <table aria-label={zoneText(zone)}>
        <thead>
          <tr>
            {headings.map((phrase) => (
              <th scope="col">{t(phrase)}</th>
            ))}
          </tr>
        </thead>
        <tbody>{CORNERS.map(row)}</tbody>
        <tfoot>
          <tr>
            <th scope="row" colSpan={3}>
              {t('meanConvergence')}
            </th>
            <td>{convergenceText(zone.meanConvergence)}</td>
          </tr>
        </tfoot>
      </table>
    </div>
  );
}
