#!/usr/bin/env bash
# What is generated from the public headers is up to date. To mend it: ./dev generate
# files: abi/include/* bindings/* tools/api/*
# debian: python3
. tools/lib.sh

python3 -B tools/api/generate.py --check
