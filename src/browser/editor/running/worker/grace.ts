// Decides how long timers and promises may go on after the post's last line. The figures are those of the build.
import type { SandboxMessage, Send } from "../../../interactive/sandbox/messages.ts";
import type { Timer, Timers } from "./timers.ts";

const GRACE_MS = 2000;
/** Of an interval that has to be stopped, the build shows only the turns that fit in that time on any machine. */
const SURE_TURNS = { count: 10, withinMs: 1500 };
const now = performance.now.bind(performance);

export class Grace {
  readonly #timers: Timers;
  readonly #send: Send;
  readonly #isPatient: boolean;
  readonly #lateTurns = new Map<Timer, number>();
  readonly #printing = new Set<Timer>();
  /** Output since the first turn that is not sure to be shown. */
  readonly #held: { message: SandboxMessage; unsure?: Timer }[] = [];
  #startedAt?: number;

  /** A patient run waits for the timers that may still print. */
  constructor(timers: Timers, send: Send, isPatient: boolean) {
    this.#timers = timers;
    this.#send = send;
    this.#isPatient = isPatient;
  }

  start(): void {
    this.#startedAt ??= now();
  }

  noteTurn(timer: Timer): void {
    if (this.#startedAt !== undefined && timer.repeats)
      this.#lateTurns.set(timer, (this.#lateTurns.get(timer) ?? 0) + 1);
  }

  print(message: SandboxMessage): void {
    const timer = this.#timers.running;
    if (timer?.repeats) this.#printing.add(timer);
    const sureTurns = Math.min(SURE_TURNS.count, Math.floor(SURE_TURNS.withinMs / (timer?.delay ?? 1)));
    const unsure = timer && !this.#isPatient && (this.#lateTurns.get(timer) ?? 0) > sureTurns ? timer : undefined;
    if (unsure || this.#held.length > 0) this.#held.push({ message, unsure });
    else this.#send(message);
  }

  /** Whether the run should end. `matters` tells the origins whose output is wanted. */
  isOver(hasPendingWork: boolean, matters: (origin?: number) => boolean): boolean {
    if (this.#startedAt === undefined) return false;
    const timers = [...this.#timers.active.values()];
    if (!hasPendingWork || (timers.length > 0 && !timers.some(({ handle }) => handle.hasRef()))) return true;
    if (now() - this.#startedAt < GRACE_MS) return false;
    return (
      !this.#isPatient ||
      !timers.some((timer) => this.#mayPrint(timer) && (!timer.repeats || matters(timer.task.origin)))
    );
  }

  /** Sends what was held back. Returns whether a timer is left that may have printed more. */
  end(matters: (origin?: number) => boolean): boolean {
    const stopped = [...this.#timers.active.values()];
    for (const { message, unsure } of this.#held.splice(0))
      if (!unsure || !stopped.includes(unsure)) this.#send(message);
    return stopped.some((timer) => matters(timer.task.origin) && this.#mayPrint(timer));
  }

  #mayPrint(timer: Timer): boolean {
    return timer.handle.hasRef() && (this.#printing.has(timer) || !this.#lateTurns.has(timer));
  }
}
