// The day that it is for a site.

/** YYYY-MM-DD in the site's zone, which is UTC unless `_config.yml` names one. */
export function todayIn(zone: unknown): string {
  try {
    return new Date().toLocaleDateString("sv-SE", { timeZone: typeof zone === "string" ? zone : "UTC" });
  } catch {
    return todayIn("UTC");
  }
}
