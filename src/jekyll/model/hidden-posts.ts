// Warns when `exclude` hides posts that its author did not single out.
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { splitJekyllPostName } from "../conventions/dated-names.ts";
import { toList, toText } from "../ruby/values.ts";
import { locateKey } from "../site-error.ts";
import { matcher } from "../source/entry-filter.ts";
import type { Source } from "../source/source.ts";
import { joinPath, nameOf, type Tree } from "../source/tree.ts";
import { folderSetting, type Settings } from "./settings.ts";

export function hiddenPosts(tree: Tree, { config, keeps }: Settings, configFile: Source): Diagnostic[] {
  const folder = joinPath(folderSetting(config.collections_dir), "_posts");
  const posts = tree.walk(folder).filter((name) => splitJekyllPostName(nameOf(name)));
  const hidden = posts.filter((name) => !keeps(folder, name));
  const patterns = hidden.length > 0 ? toList(config.exclude).map(toText) : [];
  return patterns.flatMap((pattern) => {
    const matches = matcher(pattern);
    const { length } = hidden.filter((name) => matches(`${folder}/${name}`));
    const isDeliberate = /_posts\/\w|\d{4}/.test(pattern);
    if (length === 0 || isDeliberate) return [];
    const share = length === posts.length ? "every post" : `${length} of the ${posts.length} posts`;
    const message = `\`${pattern}\` under \`exclude\` keeps ${share} in ${folder}/ off the site.`;
    const remedy =
      "Remove it, or make it narrower. Jekyll reads posts from that folder, and never publishes it as it is.";
    return locateKey(configFile, "exclude", { severity: "warning", code: "posts-excluded", message, remedy });
  });
}
