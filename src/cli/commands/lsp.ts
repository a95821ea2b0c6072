// `tsblog lsp`
import { serveEditor } from "../../language-server/server.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";

export async function run(invocation: Invocation): Promise<Status> {
  serveEditor(invocation.flags.root ? blogRoot(invocation) : undefined);
  return 0;
}
