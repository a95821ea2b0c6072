// Turns a file system error into a diagnostic.
import { type Diagnostic, messageOf } from "../diagnostics/diagnostic.ts";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENOENT: "it or its folder does not exist",
  ENOTDIR: "a file stands where its folder should be",
  EEXIST: "a file stands where its folder should be",
  EISDIR: "a folder has its name",
  ELOOP: "it is a link that leads back to itself",
  ENAMETOOLONG: "its name is too long",
};

export function fileError(file: string, action: "read" | "written" | "removed", thrown: unknown): Diagnostic {
  const reason = REASONS[(thrown as NodeJS.ErrnoException).code ?? ""] ?? messageOf(thrown);
  return {
    severity: "error",
    code: "file-access",
    file,
    message: `This cannot be ${action}: ${reason}.`,
    remedy: "Check the file and its folder, then build again.",
  };
}
