description: Posts whose code is type-checked and run before it is published.
lang: en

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
  - node_modules/
  - templates/
  - vendor/
  - "*.tgz"
  - Gemfile
  - README.md
  - bun.lock
  - package-lock.json
  - package.json
  - pnpm-lock.yaml
  - pnpm-workspace.yaml
  - tsconfig.json
  - yarn.lock

# Jekyll leaves out every other name that starts with a dot.
include:
  - .well-known

tsblog:
  cards: true
  math: dollars
