// The processes that a test has caused.
import { execFileSync } from "node:child_process";

function table() {
  const rows = execFileSync("ps", ["-eo", "pid=,ppid=,rss=,stat=,args="], { encoding: "utf8" }).trim().split("\n");
  return rows
    .map((row) => /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/.exec(row))
    .filter((fields) => fields && !fields[4].startsWith("Z"))
    .map(([, pid, parent, kilobytes, , command]) => ({ pid: +pid, parent: +parent, kilobytes: +kilobytes, command }));
}

export function descendantsOf(pid, rows = table()) {
  return rows.filter(({ parent }) => parent === pid).flatMap((row) => [row, ...descendantsOf(row.pid, rows)]);
}

export const isAlive = (pid) => table().some((row) => row.pid === pid);
