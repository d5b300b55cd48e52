"""Run by check-qgis.js, in the folder of the files and with the server's URL. Fails if a picture lacks what it should show."""
import os
import sys
from urllib.parse import quote
from urllib.request import ProxyHandler, build_opener

from qgis.core import (
    QgsApplication, QgsCoordinateReferenceSystem, QgsMapBoxGlStyleConversionContext, QgsMapBoxGlStyleConverter,
    QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle, QgsUnitTypes, QgsVectorLayer, QgsVectorTileLayer,
)
from qgis.PyQt.QtCore import QSize

app = QgsApplication([], False)
app.initQgis()
server = sys.argv[1]
failures = []


def styled_tiles(source):
    layer = QgsVectorTileLayer(source, 'tiles')
    context = QgsMapBoxGlStyleConversionContext()
    context.setTargetUnit(QgsUnitTypes.RenderMillimeters)
    context.setPixelSizeConversionFactor(25.4 / 96)
    converter = QgsMapBoxGlStyleConverter()
    style = build_opener(ProxyHandler({})).open(f'{server}/style.json?datum=cgcs2000').read().decode()
    converter.convert(style, context)
    failures.extend(f'style.json: {warning}' for warning in converter.warnings() if 'Skipping' in warning)
    layer.setRenderer(converter.renderer())
    layer.setLabeling(converter.labeling())
    return layer


def render(name, layers):
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(QgsCoordinateReferenceSystem('EPSG:3857'))
    settings.setExtent(QgsRectangle(12_655_000, 4_715_000, 12_753_000, 4_800_000))
    settings.setOutputSize(QSize(800, 700))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    image.save(f'{name}.png')
    pixels = [image.pixelColor(x, y).getRgb() for x in range(0, 800, 2) for y in range(0, 700, 2)]
    texts = {label.labelText for label in job.takeLabelingResults().labelsWithinRect(settings.extent())}
    checks = {
        'hollow sheets': sum(min(pixel) > 235 for pixel in pixels) > len(pixels) / 2,
        'a blue grid': sum(blue > red + 40 for red, _, blue, _ in pixels) > 300,
        'a vermilion grid': sum(red > blue + 40 for red, _, blue, _ in pixels) > 300,
        'a sheet code': any(text.startswith('J-50-25') for text in texts),
        'a km value': '4340' in texts,
    }
    failures.extend(f'{name}.png lacks {what}' for what, is_there in checks.items() if not is_there)
    print(os.path.abspath(f'{name}.png'))


render('geopackage', [QgsVectorLayer(f'{name}.gpkg', name) for name in ('sheets', 'grid', 'graticule')])
render('shapefile', [QgsVectorLayer(f'{name}.shp', name) for name in ('sheets', 'grid')])
render('mbtiles', [styled_tiles(f'type=mbtiles&url={os.path.abspath("tiles.mbtiles")}')])
render('live', [styled_tiles('type=xyz&zmin=0&zmax=22&url=' + quote(server + '/tiles/{z}/{x}/{y}.mvt?datum=cgcs2000', safe=':/'))])
print('\n'.join(failures) or 'QGIS shows all four as it should.', flush=True)
# QGIS can crash while Python frees its layers.
os._exit(1 if failures else 0)
