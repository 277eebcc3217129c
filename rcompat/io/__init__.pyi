from ._rds import read_rds as read_rds
from ._rds import write_rds as write_rds
from ._read_csv import read_csv as read_csv
from ._rpy2 import from_r as from_r
from ._rpy2 import to_r as to_r
