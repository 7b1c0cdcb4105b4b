"""Prints the user and system seconds of Model.attitude for the epochs of million.c. Usage: million.py ORBIT SATELLITE"""
import resource
import sys

import numpy as np

import gnssyaw

model = gnssyaw.Model(sys.argv[1])
model.attitude(sys.argv[2], model.start)
times = model.start + np.arange(1_000_000) * np.timedelta64(80, "ms")
before = resource.getrusage(resource.RUSAGE_SELF)
attitude = model.attitude(sys.argv[2], times)
after = resource.getrusage(resource.RUSAGE_SELF)
print(after.ru_utime - before.ru_utime, after.ru_stime - before.ru_stime)
