"""Writes this folder's samples, whose values are made up. It needs netCDF4 and pyarrow."""

import datetime
import uuid

import netCDF4
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

HOURS = "hours since 2021-03-01 01:00 +01:00"
LEVELS = np.array([[1, 2, 3, 4], [10, 20, 30, 40]])


def dataset(name, units=HOURS, calendar="standard", along=("time",), **dimensions):
    file = netCDF4.Dataset(name + ".nc", "w")
    for dimension, length in dimensions.items():
        file.createDimension(dimension, length)
    file.createVariable("time", "f8", along, fill_value=-1).setncatts({"units": units, "calendar": calendar})
    return file


def ids(file):
    file.createVariable("code", str, ("station",)).cf_role = "timeseries_id"
    file["code"][:] = np.array(["007", "Zürich"], object)


with dataset("packed", station=2, time=4, letters=8, depth=3) as f:
    f["time"][:] = range(4)
    f.createVariable("station_name", "S1", ("station", "letters"))
    f["station_name"][:] = np.array([b"007", "Zürich".encode()], "S8").view("S1").reshape(2, 8)
    f.createVariable("level", "i2", ("time", "station"), fill_value=-5, zlib=True)
    f["level"].setncatts({"scale_factor": np.float32(0.1), "add_offset": np.float32(5), "valid_max": np.int16(300)})
    f["level"][:] = np.ma.masked_equal(LEVELS.T, 2)
    f.createVariable("profile", "f4", ("time", "station", "depth"))[:] = 1

with dataset("unwritten", station=2, time=None) as f:
    ids(f)
    f["time"][:] = range(4)
    f.createVariable("level", "f4", ("station", "time"), chunksizes=(1, 2))
    f["level"][0, :2] = [0.1, 0.2]
    f["level"][1, 2:] = [30, 40]
    f.createVariable("short", "i4", ("station", "time"), chunksizes=(1, 2), fill_value=-7)[0, 0] = 5
    f.createVariable("never", "f4", ("station", "time"))

with dataset("single", "days since 1-1-1", time=4, lat=1) as f:
    f["time"][:] = netCDF4.date2num(datetime.datetime(2021, 3, 1), "days since 1-1-1", "standard") + np.arange(4) / 24
    f.createVariable("code", "i4").cf_role = "timeseries_id"
    f["code"][...] = 12
    f.createVariable("level", "f8", ("time", "lat"))[:] = LEVELS[0]
    f.createVariable("never", "f8", ("time",))

with dataset("padded", along=("station", "obs"), station=2, obs=4) as f:
    ids(f)
    f["time"][:] = [[0, 1, 2, -1], [0, 1, 2, 3]]
    f.createVariable("level", "f8", ("station", "obs"))[:] = LEVELS

with dataset("contiguous", along=("obs",), station=2, obs=7) as f:
    ids(f)
    f.createVariable("rows", "i4", ("station",)).sample_dimension = "obs"
    f["rows"][:] = [3, 4]
    f["time"][:] = [0, 1, 2, 0, 1, 2, 3]
    f.createVariable("level", "f8", ("obs",))[:] = [1, 2, 3, 10, 20, 30, 40]

with dataset("indexed", along=("obs",), station=2, obs=None) as f:
    ids(f)
    f.createVariable("owner", "i4", ("obs",)).instance_dimension = "station"
    f["owner"][:] = [0, 1, 0, 1, 0, 1, 1]
    f["time"][:] = [0, 0, 1, 1, 2, 2, 3]
    f.createVariable("level", "f8", ("obs",))[:] = [1, 10, 2, 20, 3, 30, 40]

with dataset("grid", time=2, lat=2, lon=2) as f:
    f["time"][:] = range(2)
    f.createVariable("rain", "f4", ("time", "lat", "lon"))[:] = 1

with dataset("noleap", calendar="noleap", time=2) as f:
    f["time"][:] = range(2)

stamps = np.datetime64("2021-10-30T14:00", "ns") + np.timedelta64(1, "h") * np.array([0, 1, 3])
pq.write_table(
    pa.table({"level": [1.0, 2.0, 4.0], "__index_level_0__": stamps}),
    "wall.parquet",
)
pq.write_table(
    pa.table(
        {
            "at": pa.array(stamps, pa.timestamp("ns", "UTC")),
            "level": [1.0, 2.0, 4.0],
            "clock": pa.array([1, 2, 3], pa.time32("ms")),
            "key": pa.array([uuid.UUID(int=1).bytes] * 3, pa.uuid()),
            "half": np.float16([1, 2, 3]),
        }
    ),
    "unusual.parquet",
)
