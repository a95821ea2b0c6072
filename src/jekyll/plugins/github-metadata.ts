// jekyll-github-metadata: `site.github` and `{% github_edit_link %}`, as far as they are known without GitHub's API.
import type { Model } from "../model/entry.ts";
import { escapePath } from "../ruby/urls.ts";
import { deepMerge, field, isHash, isNil, toData, toText } from "../ruby/values.ts";
import { isUserSite } from "./github-repository.ts";

/** Values under `github:` in the configuration take precedence. */
export function siteGithub({ settings, tree }: Model): unknown {
  const { config, repository, previewUrl } = settings;
  if (!repository || !(isNil(config.github) || isHash(config.github))) return config.github;
  const { owner, name, branch = "main", revision, folder = "" } = repository;
  const domain = tree.has("CNAME") ? tree.file("CNAME").whole.text.trim().split(/\s/)[0] : undefined;
  const path = domain || isUserSite(repository) ? "" : `/${name}`;
  const baseurl = previewUrl === undefined ? path : settings.baseurl;
  const ownerUrl = `https://github.com/${owner}`;
  const url = `${ownerUrl}/${name}`;
  const known = {
    hostname: "github.com",
    pages_hostname: "github.io",
    api_url: "https://api.github.com",
    environment: "production",
    url: (previewUrl ?? `https://${domain || `${owner.toLowerCase()}.github.io`}`) + baseurl,
    baseurl,
    build_revision: revision,
    source: { branch, path: `/${folder.replace(/\/$/, "")}` },
    is_user_page: isUserSite(repository),
    is_project_page: !isUserSite(repository),
    owner: { login: owner, html_url: ownerUrl, avatar_url: `${ownerUrl}.png` },
    owner_name: owner,
    owner_url: ownerUrl,
    owner_gravatar_url: `${ownerUrl}.png`,
    project_title: name,
    repository_name: name,
    repository_nwo: `${owner}/${name}`,
    repository_url: url,
    clone_url: `${url}.git`,
    issues_url: `${url}/issues`,
    releases_url: `${url}/releases`,
    wiki_url: `${url}/wiki`,
    zip_url: `${url}/zipball/${branch}`,
    tar_url: `${url}/tarball/${branch}`,
  };
  return deepMerge(known, toData(config.github));
}

/** A link when `markup` has a quoted text, and otherwise only the URL. */
export function editLink(markup: string, github: unknown, pagePath: string): string {
  const [repositoryUrl, source] = [field(github, "repository_url"), field(github, "source")];
  const path = `/edit/${toText(field(source, "branch"))}/${toText(field(source, "path"))}/${pagePath}`;
  const url = repositoryUrl ? toText(repositoryUrl) + escapePath(path.replace(/\/+/g, "/")) : "";
  const text = /(["'])(.*)\1/.exec(markup)?.[2];
  return text ? `<a href="${url}">${text}</a>` : url;
}
