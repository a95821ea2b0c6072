title: tsblog
description: Blog posts that are TypeScript programs, type-checked and run before they are published.
lang: en
timezone: UTC

# Leave `url` and `baseurl` unset: GitHub Pages fills them in from the repository.
permalink: /:year/:month/:day/:title/
paginate: 10
paginate_path: /page/:num/

theme: null
layouts_dir: templates
includes_dir: templates/includes
defaults:
  - scope: { path: "", type: posts }
    values: { layout: post }

plugins:
  - jekyll-feed
  - jekyll-paginate
  - jekyll-seo-tag
  - jekyll-sitemap

# Everything else is published. Each name matches as a prefix, so folders end with a slash.
exclude:
  - code/
  - dist/
  - docs/
  - editors/
  - node_modules/
  - scaffold/
  - scripts/
  - src/
  - templates/
  - test/
  - vendor/
  - "*.tgz"
  - AGENTS.md
  - CHANGELOG.md
  - CONTRIBUTING.md
  - Gemfile
  - LICENSE
  - NOTES.md
  - README.md
  - biome.json
  - package-lock.json
  - package.json
  - tsconfig.json
  - vitest.config.ts
