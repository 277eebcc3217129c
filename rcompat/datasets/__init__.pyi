from ._data import data as data
