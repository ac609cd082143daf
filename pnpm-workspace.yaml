packages:
  - packages/*
  - apps/*
  - benchmarks
  - examples
  - examples/geometry-plugin
  - scripts

# Any script installs what it needs first, so each README command works in a fresh clone.
verifyDepsBeforeRun: install

# These ship their binaries as optional dependencies; their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
