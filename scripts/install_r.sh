#!/usr/bin/env bash
# Install the R that judges rcompat, from Debian 12's packages. Only the live checks need it.
set -euo pipefail

packages=(
  r-base-core r-base-dev libtirpc-dev
  r-cran-{cluster,factoextra,dendextend,dbscan,mclust,fpc,e1071,kernlab,class,energy}
  r-cran-{proxy,clue,aplpack,rpart,fastcluster}
)
installed=$(dpkg-query --show --showformat='${db:Status-Status}\n' "${packages[@]}" 2>/dev/null || true)
[[ $(grep -cx installed <<<"$installed") -eq ${#packages[@]} ]] && exit 0

as_root=()
[[ $EUID -eq 0 ]] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -qq -y --no-install-recommends "${packages[@]}" >/dev/null
