import type { Status } from "../invocation.ts";
export async function run(): Promise<Status> {
  throw new Error("not built yet");
}
