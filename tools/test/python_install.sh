#!/usr/bin/env bash
# Installs the Python package as its users do, from a wheel and from a git URL, and runs it outside the
# checkout. The git URL gives what is committed.
# debian: python3 python3-venv=ensurepip.py git gcc=cc libc6-dev=stdio.h
. tools/lib.sh

root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset MAINSPRING_LIBRARY PYTHONPATH LD_LIBRARY_PATH
cp "$root/bindings/python/tests/installed.py" .

quietly python3 -m venv venv
quietly venv/bin/pip wheel --no-deps --wheel-dir wheels "$root"
quietly venv/bin/pip install --no-index wheels/mainspring-*.whl
venv/bin/python installed.py
tally 1 0

quietly venv/bin/pip uninstall --yes mainspring
# The wheel has shown that the optimised build works, and this one is several times quicker.
quietly venv/bin/pip install --no-cache-dir --config-settings=setup-args=-Doptimization=0 "git+file://$root"
venv/bin/python installed.py
tally 1 0
