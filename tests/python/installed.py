"""Checks an installed package against the command that came with it, using only NumPy. Usage: installed.py ORBIT VERSION"""
import csv
import shutil
import subprocess
import sys
import warnings
from collections import defaultdict

import numpy as np

import gnssyaw

orbit, version = sys.argv[1:]
assert gnssyaw.__file__.startswith(sys.prefix) and gnssyaw.__version__ == version
assert shutil.which("dotnet") is None

command = ["gnssyaw", "attitude", orbit, "--model", "code", "--format", "csv", "--quiet"]
printed = defaultdict(list)
for row in csv.DictReader(subprocess.check_output(command, text=True).splitlines()):
    printed[row["sat"]].append(row)

warnings.simplefilter("ignore", gnssyaw.GnssYawWarning)
model = gnssyaw.Model(orbit, model="code")
assert set(model.satellites) == set(printed)
differences_deg = np.concatenate([
    model.attitude(satellite, [row["time"] for row in rows])["yaw_deg"] - [float(row["yaw_deg"]) for row in rows]
    for satellite, rows in printed.items()
])
largest_deg = np.abs((differences_deg + 180) % 360 - 180).max()
print(f"{sys.prefix}: {len(differences_deg)} yaw angles differ from the command's by at most {largest_deg:.1e} degrees")

# The command prints five decimals.
assert largest_deg <= 0.5001e-5
