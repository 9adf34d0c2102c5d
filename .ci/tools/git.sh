# Git LFS, and a git that is new enough for reftable.

need git-lfs git-lfs
micromamba create -q -y -p "$PWD/newer-git" -c conda-forge git=2.56
