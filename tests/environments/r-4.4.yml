# The last R for which conda-forge has NbClust and clv. scripts/install_r.sh 4.4 installs it.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - libblas=*=*netlib  # OpenBLAS rounds otherwise, and differently on each processor
  - liblapack=*=*netlib
  - rpy2=3.6.6
  - r-base=4.4.3
  - r-cluster=2.1.8.3
  - r-clv=0.3_2.5
  - r-nbclust=3.0.1
