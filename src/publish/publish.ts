// Builds the blog, checks its site, commits and pushes. Every check runs before anything is staged.
import { Builder, type BuildOptions, type BuildReport } from "../blog/builder.ts";
import { siteWarnings } from "../check/site-warnings.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Site } from "../jekyll/types.ts";
import { renderSite } from "../jekyll/write-site.ts";
import { Git } from "../repository/git.ts";
import { publicUrl, readAsPublished } from "../repository/pages-address.ts";
import { type Change, findChanges } from "./changes.ts";
import { commitBlog } from "./commit.ts";
import { commitMessage, postsAmong } from "./commit-message.ts";
import { leftBehind } from "./left-behind.ts";
import { privateFiles } from "./private-files.ts";
import { PublishError } from "./publish-error.ts";
import { pushBranch, unpushedFiles } from "./push.ts";
import { type Destination, findDestination, openRepository, requireIdentity } from "./repository.ts";

export interface PublishOptions {
  readonly message?: string;
  readonly dryRun: boolean;
  readonly pushes: boolean;
  readonly onProgress?: BuildOptions["onProgress"];
  readonly onBuilt: (report: BuildReport) => void;
  readonly onDiagnostics: (diagnostics: readonly Diagnostic[]) => void;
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
  const { site, report } = built;
  const changes = await findChanges(git, repository, report.changes);
  const refusals = privateFiles(git.folder, changes);
  options.onDiagnostics(refusals);
  if (refusals.length > 0) return;
  const destination = options.pushes ? await findDestination(git, repository) : undefined;
  const news = [...changes.map(({ file }) => file), ...(destination ? await unpushedFiles(git, destination) : [])];
  const address = await publicUrl(git.folder, site);
  const paths = postsAmong(site, news).map(({ url }) => url);
  progress.urls = address ? (paths.length > 0 ? paths : ["/"]).map((path) => address + path) : [];
  progress.destination = destination;
  progress.hasUpdates = news.length > 0;
  if (changes.length > 0) {
    await requireIdentity(git);
    const message = options.message ?? commitMessage(site, changes);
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
  progress.isDone = true;
}

/** Returns undefined when a post or the site has an error. */
async function buildAndCheck(
  git: Git,
  options: PublishOptions,
): Promise<{ site: Site; report: BuildReport } | undefined> {
  const { dryRun, onProgress, onBuilt, onDiagnostics } = options;
  const builder = new Builder(git.folder);
  const report = await builder.build({ dryRun, onProgress, leavesDatesToSite: true }).finally(() => builder.close());
  onDiagnostics(report.diagnostics);
  onBuilt(report);
  if (hasErrors(report.diagnostics)) return undefined;
  const site = await readAsPublished(git.folder, report.changes);
  const { files, diagnostics } = await renderSite(site);
  onDiagnostics(diagnostics);
  if (hasErrors(diagnostics)) return undefined;
  onDiagnostics([...(await siteWarnings(git.folder, site, files)), ...(await leftBehind(git, site))]);
  return { site, report };
}
