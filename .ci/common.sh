# Sourced by the checks that install the project. It moves into a scratch folder, which is removed at
# the end, and copies the project to ./source there, so that nothing is written into the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir source
cp -R "$checkout"/{pyproject.toml,environment.yml,README.md,LICENSE,.gitignore,p3ap_core,notebooks} source

# Copies the installed course to ./course, runs one notebook, and compares it with its stored outputs.
run_notebook() {
  env/bin/p3ap lab course --copy-only
  env/bin/pytest -q --nbval --nbval-current-env --nbval-cell-timeout=60 "course/$1"
}
