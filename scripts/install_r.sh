#!/usr/bin/env bash
# Install an R that judges rcompat. Only the live checks need one.
#
#   scripts/install_r.sh        R 4.2, from Debian 12's packages
#   scripts/install_r.sh 4.5    tests/environments/r-4.5.yml, with micromamba, into .r/4.5
set -euo pipefail
cd "$(dirname "$0")/.."

from_debian() {
  local installed as_root=() packages=(
    r-base-core r-base-dev libtirpc-dev
    r-cran-{cluster,factoextra,dendextend,dbscan,mclust,fpc,e1071,kernlab,class,energy}
    r-cran-{proxy,clue,aplpack,rpart,fastcluster}
  )
  installed=$(dpkg-query --show --showformat='${db:Status-Status}\n' "${packages[@]}" 2>/dev/null || true)
  [[ $(grep -cx installed <<<"$installed") -eq ${#packages[@]} ]] && return

  [[ $EUID -eq 0 ]] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o Dpkg::Options::=--force-unsafe-io \
    "${packages[@]}" >/dev/null
}

from_conda_forge() {
  local file=tests/environments/r-$1.yml prefix=$PWD/.r/$1
  [[ -f $file ]] || { echo "there is no $file" >&2; exit 1; }
  # The copy is made last, so an interrupted or outdated environment is made anew.
  cmp -s "$file" "$prefix/environment.yml" && return
  if ! command -v micromamba >/dev/null; then
    echo "R $1 is installed with micromamba, which is not on the PATH" >&2
    exit 1
  fi
  rm -rf "$prefix"
  micromamba create --quiet --yes --prefix "$prefix" --file "$file"
  cp "$file" "$prefix/environment.yml"
}

if [[ $# -eq 0 ]]; then from_debian; else from_conda_forge "$1"; fi
