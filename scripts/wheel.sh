#!/usr/bin/env bash
# Build the wheel, see that it holds every file of the packages, and use it in a fresh environment: `make wheel`.
set -euo pipefail
python=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

rm -rf dist
"$python" -m build --outdir dist . > "$scratch/log" || { cat "$scratch/log"; exit 1; }
diff <(git ls-files algorithms lessons tui | sort) \
     <("$python" -m zipfile -l dist/*.whl | cut -d' ' -f1 | grep -E '^(algorithms|lessons|tui)/' | sort)

"$python" -m venv "$scratch/venv"
"$scratch/venv/bin/python" scripts/install.py --wheel dist/*.whl
"$python" scripts/installed.py "$scratch/venv/bin/graphstep"
