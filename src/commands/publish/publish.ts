// Builds the blog, checks its site, commits and pushes. Every check runs before anything is staged.

import { type Diagnostic, hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { Builder, type BuildOptions, type BuildReport } from "../../blog/builder.ts";
import type { Planned } from "../../blog/freshness/plan.ts";
import { readStamp } from "../../blog/freshness/trailer.ts";
import { Git } from "../../blog/repository/git.ts";
import { customDomain, publicUrl, readAsPublished } from "../../blog/repository/pages-address.ts";
import { readWorkflows, usesAction } from "../../blog/repository/workflows.ts";
import type { PostChange } from "../../blog/results/post-change.ts";
import type { Site, SiteOptions } from "../../jekyll/types.ts";
import { renderSite } from "../../jekyll/write-site.ts";
import { siteWarnings } from "../check/site-warnings.ts";
import { changedResults, freezeAsCommitted } from "./changed-results.ts";
import { type Change, findChanges } from "./changes.ts";
import { checkPush } from "./checks/check-push.ts";
import { CommittedFiles } from "./checks/pending-push.ts";
import { commitBlog } from "./commit.ts";
import { commitMessage, postsAmong } from "./commit-message.ts";
import { whyNotDeployed } from "./deployment.ts";
import { PublishError } from "./publish-error.ts";
import { pushBranch, unpushedFiles } from "./push.ts";
import { type Destination, findDestination, openRepository, requireIdentity } from "./repository.ts";

export interface PublishOptions {
  readonly message?: string;
  readonly dryRun: boolean;
  readonly pushes: boolean;
  readonly onProgress?: BuildOptions["onProgress"];
  readonly onFetch: SiteOptions["onFetch"];
  readonly onBuilt: (report: BuildReport) => void;
  readonly onDiagnostics: (diagnostics: readonly Diagnostic[]) => void;
  /** Called for each post whose results have changed although its code has not. Resolves to whether to keep the old. */
  readonly shouldFreeze: (change: PostChange) => Promise<boolean>;
  /** `isInSource` is false when the post has no front matter to hold the option. */
  readonly onFrozen: (change: PostChange, isInSource: boolean) => void;
  /** Called before the commit is made. */
  readonly onChanges: (changes: readonly Change[], message: string) => void;
}

/** How far publishing got. */
export interface Publication {
  isDone: boolean;
  isStaged?: boolean;
  /** The short hash of the commit that was made. */
  commit?: string;
  isPushTried?: boolean;
  /** Missing when no push was asked for. */
  destination?: Destination;
  /** Whether there is anything to push, or after the push, whether there was. */
  hasUpdates?: boolean;
  /** The URLs of new and changed posts, newest first, or else the home page's. Empty when the address is unknown. */
  urls?: readonly string[];
  /** Why pushing this branch does not put the site online. Missing when it does. */
  notDeployed?: string;
  /** The domain in `CNAME`, when the site is deployed by Actions, which ignores that file. */
  ignoredDomain?: string;
}

export async function publishBlog(root: string, options: PublishOptions): Promise<Readonly<Publication>> {
  const progress: Publication = { isDone: false };
  try {
    await runSteps(new Git(root), options, progress);
  } catch (thrown) {
    if (!(thrown instanceof PublishError)) throw thrown;
    options.onDiagnostics([
      { severity: "error", code: thrown.code, message: thrown.message, remedy: thrown.remedy, file: thrown.file },
    ]);
  }
  return progress;
}

async function runSteps(git: Git, options: PublishOptions, progress: Publication): Promise<void> {
  const repository = await openRepository(git);
  const built = await buildAndCheck(git, options);
  if (!built) return;
  const { site, report, posts } = built;
  const changes = await findChanges(git, repository, report.changes);
  const committed = await CommittedFiles.read(git, repository.prefix, changes);
  const workflows = readWorkflows(git.folder);
  const objections = await checkPush({ git, site, posts, changes, committed, workflows });
  options.onDiagnostics(objections);
  if (hasErrors(objections)) return;
  const destination = options.pushes ? await findDestination(git, repository) : undefined;
  const news = [...changes.map(({ file }) => file), ...(destination ? await unpushedFiles(git, destination) : [])];
  const address = await publicUrl(git.folder, site);
  const paths = postsAmong(site, news).map(({ url }) => url);
  progress.urls = address ? (paths.length > 0 ? paths : ["/"]).map((path) => address + path) : [];
  if (workflows.some((workflow) => usesAction(workflow, "deploy-pages")))
    progress.ignoredDomain = customDomain(git.folder);
  progress.destination = destination;
  progress.hasUpdates = news.length > 0;
  if (changes.length > 0) {
    await requireIdentity(git);
    const message = options.message ?? commitMessage(site, changes, posts);
    options.onChanges(changes, message);
    const onStaged = (): void => {
      progress.isStaged = true;
    };
    if (!options.dryRun) progress.commit = await commitBlog(git, repository, changes, message, onStaged);
  }
  if (destination && !options.dryRun) {
    progress.isPushTried = true;
    progress.hasUpdates = await pushBranch(git, repository, destination);
  }
  const target = destination ?? (await findDestination(git, repository).catch(() => undefined));
  if (target && progress.hasUpdates)
    progress.notDeployed = await whyNotDeployed(git, repository, target, workflows, !progress.isPushTried);
  progress.isDone = true;
}

/** Returns undefined when a post or the site has an error. */
async function buildAndCheck(
  git: Git,
  options: PublishOptions,
): Promise<{ site: Site; report: BuildReport; posts: Planned[] } | undefined> {
  const { onFetch, onDiagnostics } = options;
  const builder = new Builder(git.folder);
  const report = await buildAndReview(git, builder, options).finally(() => builder.close());
  if (hasErrors(report.diagnostics)) return undefined;
  const site = await readAsPublished(git.folder, { overlay: report.changes, onFetch });
  const { files, diagnostics } = await renderSite(site);
  onDiagnostics(diagnostics);
  if (hasErrors(diagnostics)) return undefined;
  onDiagnostics(await siteWarnings(git.folder, site, files));
  return { site, report, posts: await postsAfter(builder, report) };
}

async function buildAndReview(git: Git, builder: Builder, options: PublishOptions): Promise<BuildReport> {
  const { dryRun, onProgress } = options;
  const build = (): Promise<BuildReport> => builder.build({ dryRun, onProgress, leavesDatesToSite: true });
  const report = await build();
  options.onDiagnostics(report.diagnostics);
  options.onBuilt(report);
  let hasFrozen = false;
  for (const change of hasErrors(report.diagnostics) ? [] : await changedResults(git, builder, report.changes)) {
    if (!(await options.shouldFreeze(change)) || dryRun) continue;
    options.onFrozen(change, await freezeAsCommitted(git, change));
    hasFrozen = true;
  }
  if (!hasFrozen) return report;
  const again = await build();
  options.onDiagnostics(again.diagnostics.filter(({ severity }) => severity === "error"));
  return again;
}

/** The posts as the build left them. A dry run writes none, so their trailers come from its report. */
async function postsAfter(builder: Builder, { changes }: BuildReport): Promise<Planned[]> {
  return (await builder.readState()).plan.posts.map((post) => {
    const unwritten = changes.get(post.output);
    return unwritten ? { ...post, trailer: readStamp(Buffer.from(unwritten))?.trailer } : post;
  });
}
