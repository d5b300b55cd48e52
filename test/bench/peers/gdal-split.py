"""Cuts a Shapefile by the frames in another, as an office's GDAL script does: source, frames, folder.
Each sheet has a spatial filter. With a fourth argument, features that the prepared frame contains are not clipped."""
import os
import sys

from osgeo import gdal, ogr

ogr.UseExceptions()
# Text is copied without recoding it.
source, frames, folder = gdal.OpenEx(sys.argv[1], open_options=['ENCODING=']), ogr.Open(sys.argv[2]), sys.argv[3]
layer = source.GetLayer()
os.makedirs(folder, exist_ok=True)
for sheet in frames.GetLayer():
    frame = sheet.GetGeometryRef()
    prepared = frame.CreatePreparedGeometry()
    target = ogr.GetDriverByName('ESRI Shapefile').CreateDataSource(os.path.join(folder, sheet['code'] + '.shp'))
    parts = target.CreateLayer('parts', layer.GetSpatialRef(), ogr.wkbPolygon, ['ENCODING='])
    parts.CreateFields(layer.schema)
    layer.SetSpatialFilterRect(*(frame.GetEnvelope()[i] for i in (0, 2, 1, 3)))
    for feature in layer:
        shape = feature.GetGeometryRef()
        if len(sys.argv) < 5 or not prepared.Contains(shape):
            part = shape.Intersection(frame)
            if part.GetDimension() < 2 or part.IsEmpty():
                continue
            feature.SetGeometry(part)
        parts.CreateFeature(feature)
    target = None
