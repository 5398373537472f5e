"""Synthetic layers for the benchmark of overlays, and the peers' side of it: `overlay.py TASK FOLDER [SCALE]`."""
import json
import math
import os
import re
import resource
import sys
import time

import geopandas
import numpy as np
import rasterio
import shapely
from exactextract import exact_extract

CRS = "EPSG:3577"
WEST, SOUTH = 500_000, -3_000_000
PIXEL = 30
CLASSES = 20


def write_cover(side, random):
    """Patches of classes about 10 pixels wide, with one pixel in ten of any class."""
    size = round(side / PIXEL)
    patches = random.integers(1, CLASSES + 1, (size // 10 + 1,) * 2, dtype=np.uint8)
    codes = patches.repeat(10, 0).repeat(10, 1)[:size, :size].copy()
    stray = random.integers(0, 10, codes.shape, dtype=np.uint8) == 0
    codes[stray] = random.integers(1, CLASSES + 1, stray.sum(), dtype=np.uint8)
    place = rasterio.transform.from_origin(WEST, SOUTH + size * PIXEL, PIXEL, PIXEL)
    profile = dict(width=size, height=size, count=1, dtype="uint8", crs=CRS, transform=place, nodata=0)
    with rasterio.open("cover.tif", "w", tiled=True, compress="deflate", **profile) as file:
        file.write(codes, 1)


def write_hexagons(side, columns):
    width = side / (columns + 1)
    row, column = np.divmod(np.arange(columns**2), columns)
    centres = np.c_[WEST + width * (column + 0.5 + row % 2 / 2), SOUTH + width * (row + 1) * math.sqrt(3) / 2]
    angles = np.arange(6) * math.pi / 3
    corners = np.c_[np.sin(angles), np.cos(angles)] * width / math.sqrt(3)
    shapes = shapely.polygons(centres[:, None] + corners)
    geopandas.GeoDataFrame({"id": np.arange(len(shapes)) + 1}, geometry=shapes, crs=CRS).to_file("units.gpkg")


def write_vegetation(side, count, random):
    """A mosaic whose polygons have about 20 vertices each."""
    frame = shapely.box(WEST, SOUTH, WEST + side, SOUTH + side)
    seeds = shapely.multipoints(random.random((count, 2)) * side + [WEST, SOUTH])
    cells = shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(seeds, extend_to=frame)), frame)
    shapes = shapely.segmentize(cells, side / math.sqrt(count) / 4)
    types = [f"type {code}" for code in random.integers(1, CLASSES + 1, len(shapes))]
    geopandas.GeoDataFrame({"TYPE": types}, geometry=shapes, crs=CRS).to_file("vegetation.gpkg")


def write(scale):
    random = np.random.default_rng(1)
    side = PIXEL * round(math.sqrt(20e6 * scale))
    write_cover(side, random)
    write_hexagons(side, round(math.sqrt(10_000 * scale)))
    write_vegetation(side, 50_000 * scale, random)
    return []


def raster():
    rows = exact_extract("cover.tif", geopandas.read_file("units.gpkg"), ["count", "frac"], output="pandas")
    return np.concatenate((rows["count"] * rows["frac"]).to_list()) * PIXEL**2 / 1e6


def polygons():
    pieces = geopandas.overlay(geopandas.read_file("units.gpkg"), geopandas.read_file("vegetation.gpkg"))
    return (pieces.area.groupby([pieces["id"], pieces["TYPE"]]).sum() / 1e6).to_numpy()


def peak_bytes():
    """On Linux, `ru_maxrss` starts from the size of the parent process, so the kernel's own figure is read."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    with open("/proc/self/status") as status:
        return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) * 1024


task, folder, *scale = sys.argv[1:]
os.chdir(folder)
start = time.perf_counter()
amounts = {"write": write, "raster": raster, "polygons": polygons}[task](*map(int, scale))
print(json.dumps({
    "seconds": time.perf_counter() - start,
    "megabytes": peak_bytes() / 1e6,
    "checksum": float(np.sum(np.square(amounts))),
}))
