from ._fastkmed import FastKmed as FastKmed
from ._fastkmed import fastkmed as fastkmed
