# Base R alone, for conda-forge has no packages for it yet. scripts/install_r.sh 4.6 installs it.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - libblas=*=*netlib  # OpenBLAS rounds otherwise, and differently on each processor
  - liblapack=*=*netlib
  - r-base=4.6.1
