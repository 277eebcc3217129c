from ._mvrnorm import mvrnorm as mvrnorm
