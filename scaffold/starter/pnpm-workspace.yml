# For pnpm only.
packages: []

# Both packages ship their binaries, so their install scripts need not run.
allowBuilds:
  "@parcel/watcher": false
  esbuild: false
