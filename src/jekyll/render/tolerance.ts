// Decides which of our errors are only warnings on a site that builds itself, with plugins that we do not run.

import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Settings } from "../model/settings.ts";
import { OWN_BUILD_REMEDY } from "../site-error.ts";

/** These fail in every Jekyll, whatever its plugins. */
const ALWAYS_FATAL = new Set(["liquid-syntax", "wrong-encoding"]);
const MISSING_FILE = new Set(["missing-include", "missing-liquid-target"]);

export const tolerates = ({ build, isPartial }: Settings, code: string): boolean =>
  build.isCustom && !ALWAYS_FATAL.has(code) && (isPartial || !MISSING_FILE.has(code));

export const asWarning = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  severity: "warning",
  remedy: OWN_BUILD_REMEDY,
});
