// `tsblog publish`

import { domainAdvice } from "../../blog/repository/pages-address.ts";
import type { Change } from "../../commands/publish/changes.ts";
import { type Publication, publishBlog } from "../../commands/publish/publish.ts";
import { UsageError } from "../arguments.ts";
import { summarize } from "../build-news.ts";
import { describeChange } from "../change-news.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";
import { count } from "../terminal.ts";

const MOST_CHANGES = 200;
const MOST_URLS = 5;

export async function run(invocation: Invocation): Promise<Status> {
  const { argument: message, flags, terminal } = invocation;
  if (message?.trim() === "")
    throw new UsageError("The message is empty. Leave it out, and one is made from the titles of the posts.");
  const dryRun = flags["dry-run"] === true;
  const publication = await publishBlog(blogRoot(invocation), {
    message,
    dryRun,
    pushes: flags["no-push"] !== true,
    onProgress: terminal.progress,
    onFetch: (line) => terminal.say(line),
    onBuilt: (report) => terminal.say(`${dryRun ? "A build would give: " : ""}${summarize(report)}`),
    onDiagnostics: (diagnostics) => terminal.report(diagnostics),
    async shouldFreeze(change) {
      terminal.print(`Results have changed although the post's code has not.\n${describeChange(change)}\n`);
      return (
        !dryRun &&
        (await terminal.choose("Take the new results, or freeze the post with its old ones?", ["take", "freeze"])) ===
          "freeze"
      );
    },
    onFrozen: ({ file }, isInSource) =>
      terminal.print(
        isInSource
          ? `Added \`freeze: true\` to ${file}.`
          : `${file} is frozen until you change it. To keep it so, give it front matter with \`freeze: true\` under \`tsblog:\`.`,
      ),
    onChanges(changes, text) {
      terminal.say(`${dryRun ? "Would commit" : "Committing"} ${count(changes.length, "file")}: ${text}`);
      terminal.say(listed(changes.map(changeLine), MOST_CHANGES));
    },
  });
  if (!publication.isDone) {
    terminal.print(whereItStopped(publication, dryRun));
    return 1;
  }
  const { commit, destination, hasUpdates, urls = [], notDeployed, ignoredDomain } = publication;
  const target = destination && `${destination.remote}/${destination.branch}`;
  if (commit) terminal.say(`Committed as ${commit}.`);
  if (!hasUpdates) terminal.say(target ? `Nothing to publish: ${target} is up to date.` : "Nothing to commit.");
  else if (target) terminal.say(`${dryRun ? "Would push" : "Pushed"} to ${target}.`);
  else if (!dryRun) terminal.say("Nothing was pushed. `tsblog publish` will push it.");
  if (notDeployed) terminal.print(`This push does not deploy the site: ${notDeployed}`);
  else if (hasUpdates && urls.length > 0) {
    terminal.say(`Once GitHub Pages has built the push, see:\n${listed(urls, MOST_URLS)}`);
    if (ignoredDomain) terminal.say(domainAdvice(ignoredDomain));
  }
  if (dryRun) terminal.say("This was a dry run: nothing was changed.");
  return 0;
}

const changeLine = ({ kind, file }: Change): string => `${kind.padEnd(8)}${file.replace(/\p{Cc}/gu, "\ufffd")}`;

function listed(lines: readonly string[], most: number): string {
  const shown = lines.length > most ? [...lines.slice(0, most), `and ${lines.length - most} more`] : lines;
  return shown.map((line) => `  ${line}`).join("\n");
}

function whereItStopped({ commit, isStaged, isPushTried, hasUpdates }: Publication, dryRun: boolean): string {
  if (dryRun) return "Publishing would stop here. This was a dry run: nothing was changed.";
  if (commit) return `The commit ${commit} was made, and is not pushed. Publishing again will push it.`;
  if (isStaged) return "The changes are staged. Nothing was committed or pushed.";
  if (isPushTried && hasUpdates) return "An earlier commit is still waiting. Publishing again will push it.";
  return "Nothing was staged, committed or pushed.";
}
