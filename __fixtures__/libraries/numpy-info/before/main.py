import numpy

from app import double

numpy.info(double)
