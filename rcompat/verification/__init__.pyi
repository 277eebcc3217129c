from ._cross_check import cross_check as cross_check
from ._report import Report as Report
from ._verify import verify as verify
