from ._read_csv import read_csv as read_csv
