# Checks every push, and deploys the default branch to GitHub Pages.
# In the repository, set Settings > Pages > Source to "GitHub Actions".
name: Pages

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          lfs: true
          submodules: recursive
      - uses: actions/setup-node@v7
        with:
          # Keep this at the major version that you write posts with.
          node-version: 24
          # Its cache fails the job in a blog with no lock file.
          package-manager-cache: false
      - name: Install with the package manager whose lock file is there
        run: |
          if [ -f pnpm-lock.yaml ]; then npx --yes pnpm install --frozen-lockfile
          elif [ -f yarn.lock ] && grep -q '"packageManager": *"yarn' package.json; then npx --yes corepack yarn install --frozen-lockfile
          elif grep -qs '^__metadata:' yarn.lock; then npx --yes --package @yarnpkg/cli-dist yarn install --immutable
          elif [ -f yarn.lock ]; then npx --yes yarn@1 install --frozen-lockfile
          elif [ -f bun.lock ] || [ -f bun.lockb ]; then npx --yes bun install --frozen-lockfile
          elif [ -f package-lock.json ]; then npm ci
          else npm install
          fi
      # With --no, npx runs the blog's own tsblog or fails. It never downloads another.
      - run: npx --no -- tsblog check

  # Posts and their packages run only in the job above, which has no right to deploy.
  deploy:
    needs: check
    if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency:
      group: pages
      cancel-in-progress: false
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          lfs: true
          submodules: recursive
      - uses: actions/configure-pages@v6
      - uses: actions/jekyll-build-pages@v1
      - uses: actions/upload-pages-artifact@v5
        with:
          # For .well-known. Jekyll has already left out the hidden files that `include` does not name.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
