"""Prints the CPU seconds of Model.attitude for the epochs of million.c. Usage: million.py ORBIT SATELLITE"""
import sys
import time

import numpy as np

import gnssyaw

model = gnssyaw.Model(sys.argv[1])
model.attitude(sys.argv[2], model.start)
times = model.start + np.arange(1_000_000) * np.timedelta64(80, "ms")
before = time.process_time()
attitude = model.attitude(sys.argv[2], times)
print(time.process_time() - before)
