// Recognises a workflow that builds the site only to test it, which says nothing of how the site is deployed.

const CHECKS =
  /a11y|accessib|\baxe\b|lighthouse|lhci|html-?proofer|html5validator|lychee|link-?check|linkinator|muffet|playwright|cypress|percy|backstop/i;
/** These mention a deployment or a branch, and publish nothing. */
const MENTIONS = [
  /^(["']?)on\1:.*(?:\n(?:[ \t-].*)?)*/gm,
  /^[ \t-]*(?:name|if|ref|group):.*/gm,
  /\$\{\{(?![^}]*secrets\.)[^}]*\}\}/g,
  /https?:\/\/\S+|\S*wait-for\S*|(?:--|bundle config.*|BUNDLE_)deployment|secrets\.(?:GITHUB_TOKEN|LHCI|PERCY)/gi,
];
const SENDS =
  /deploy|publish|gh-?pages|github-pages-|upload-pages|jekyll-action|\bgit\b.* push|\b(?:rsync|scp|s?ftp|lftp|s3|surge|wrangler)\b|secrets\./i;

/** `text` is the workflow and the scripts that it runs, without comments. */
export function isOnlyATest(text: string): boolean {
  const steps = MENTIONS.reduce((rest, mention) => rest.replace(mention, ""), text);
  return CHECKS.test(text) && !SENDS.test(steps);
}
