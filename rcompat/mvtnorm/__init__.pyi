from ._rmvnorm import rmvnorm as rmvnorm
