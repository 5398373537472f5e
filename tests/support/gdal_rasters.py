"""GDAL's side of the tests of rasters and coordinate systems. It takes a task and a JSON list, and prints a JSON list."""
import contextlib
import json
import sys

import numpy as np
from osgeo import gdal, gdal_array, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def system(definition):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(definition)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def move(source, target, x, y):
    return osr.CoordinateTransformation(source, target).TransformPoint(x, y)[:2]


def seeded(spec, kind, shape, random):
    """Values over the type's whole range, or up to "most". Half are 0, so that compression has work to do."""
    if np.issubdtype(kind, np.integer):
        most = spec.get("most", min(np.iinfo(kind).max, 2**50))
        values = random.integers(spec.get("least", 0), most, shape, endpoint=True)
    else:
        values = random.random(shape) * spec.get("most", 100)
    return np.where(random.random(shape) < 0.5, 0, values).astype(kind)


def write(spec):
    random = np.random.default_rng(spec.get("seed", 1))
    columns, rows, count = spec.get("columns", 37), spec.get("rows", 21), spec.get("bands", 1)
    kind = gdal.GetDataTypeByName(spec.get("type", "Float32"))
    image = gdal.GetDriverByName("MEM").Create("", columns, rows, count, kind)
    if spec.get("transform", True):
        image.SetGeoTransform(spec.get("transform", [145, 0.1, 0, -16, 0, -0.1]))
    if spec.get("crs", True):
        image.SetSpatialRef(system(spec.get("crs", "EPSG:4326")))
    image.SetMetadata(spec.get("metadata", {}))
    for at in range(count):
        band = image.GetRasterBand(at + 1)
        values = seeded(spec, gdal_array.GDALTypeCodeToNumericTypeCode(kind), (rows, columns), random)
        if "noData" in spec:
            values[random.random(values.shape) < 0.2] = float(spec["noData"])
            band.SetNoDataValue(spec["noData"] if values.dtype.kind in "iu" else float(spec["noData"]))
        if spec.get("blankCorner"):
            values[:16, :16] = float(spec.get("noData", 0))
        if spec.get("alpha") and at == count - 1:
            values = np.where(values > 0, 255, 0)
        if "values" in spec:
            values = np.array(spec["values"][at], dtype=float).reshape(rows, columns)
        band.WriteArray(values)
        if "names" in spec:
            band.SetDescription(spec["names"][at])
        if "scale" in spec:
            band.SetScale(spec["scale"])
            band.SetOffset(spec["offset"])
    if "mask" in spec:
        image.CreateMaskBand(gdal.GMF_PER_DATASET)
        image.GetRasterBand(1).GetMaskBand().WriteArray(255 * (random.random((rows, columns)) < 0.7))
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES" if spec.get("mask") == "internal" else "NO")
    driver = gdal.GetDriverByName(spec.get("driver", "GTiff"))
    copy = driver.CreateCopy(spec["file"], image, options=spec.get("options", "").split())
    if spec.get("overviews"):
        copy.BuildOverviews("NEAREST", [2, 4])
    del copy
    return read(spec)


def read(spec):
    """What GDAL finds in a file: each band's values, with null for no data, and the place of the first cell's centre."""
    image = gdal.Open(spec["file"])
    bands = []
    for at in range(image.RasterCount - bool(spec.get("alpha"))):
        band = image.GetRasterBand(at + 1)
        values = band.ReadAsArray().astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
        shown = ~np.isnan(values)
        if not spec.get("ignoreMask"):
            shown &= band.GetMaskBand().ReadAsArray() > 0
        bands.append([value if keep else None for value, keep in zip(values.flat, shown.flat)])
    transform = image.GetGeoTransform()
    centre = gdal.ApplyGeoTransform(transform, 0.5, 0.5)
    place = None
    # A file may have no system, and the corner of a world map may be nowhere on Earth.
    with contextlib.suppress(RuntimeError):
        place = move(system(image.GetProjection()), system("EPSG:4326"), *centre)
    return {"bands": bands, "transform": transform, "place": place}


def warp(spec):
    """Resamples a file to another's grid."""
    model = gdal.Open(spec["like"])
    image = gdal.GetDriverByName("MEM").Create("", model.RasterXSize, model.RasterYSize, 1, gdal.GDT_Float64)
    image.SetGeoTransform(model.GetGeoTransform())
    image.SetProjection(model.GetProjection())
    gdal.Warp(image, spec["file"], resampleAlg=spec["method"], errorThreshold=0)
    return image.ReadAsArray().flatten().tolist()


def project(spec):
    """A system in each of its written forms, and the x and y in it of a longitude and latitude."""
    reference = system(spec["crs"])
    forms = []
    for form in ["WKT1", "WKT1_ESRI", "WKT2_2019"]:
        # Version 1 has no word for some projections.
        with contextlib.suppress(RuntimeError):
            forms.append(reference.ExportToWkt([f"FORMAT={form}"]))
    return {"forms": forms, "point": move(system("EPSG:4326"), reference, *spec["place"])}


def area(spec):
    """The area in km² of a box in a system, from its outline in an equal-area projection that is centred on it."""
    west, south, east, north = spec["box"]
    source = system(spec["crs"])
    longitude, latitude = move(source, system("EPSG:4326"), (west + east) / 2, (south + north) / 2)
    flat = system(f"+proj=laea +lon_0={longitude} +lat_0={latitude} +datum=WGS84")
    corners = np.array([[west, south], [east, south], [east, north], [west, north], [west, south]], dtype=float)
    outline = np.concatenate([np.linspace(a, b, 20) for a, b in zip(corners, corners[1:])])
    x, y, _ = np.array(osr.CoordinateTransformation(source, flat).TransformPoints(outline.tolist())).T
    return abs(np.dot(x[:-1], y[1:]) - np.dot(x[1:], y[:-1])) / 2e6


TASKS = {task.__name__: task for task in [write, read, warp, project, area]}
print(json.dumps([TASKS[sys.argv[1]](spec) for spec in json.loads(sys.argv[2])]))
