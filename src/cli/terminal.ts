import picocolors from "picocolors";
import { formatError, jsonText, terminalSafe } from "../api/common.js";

export interface OutputStream {
  write(text: string | Uint8Array): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** What a run takes from its process, so that tests can run a command without starting one. */
export interface Surroundings {
  cwd: string;
  env: NodeJS.ProcessEnv;
  stdout: OutputStream;
  stderr: OutputStream;
}

export type Colours = ReturnType<typeof picocolors.createColors>;

const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\u001b[K";

/** The result goes to stdout; progress, warnings and errors go to stderr. */
export class Terminal {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** For stdout. Each colour leaves text as it is when colour is off. */
  readonly colours: Colours;
  /** A command sets 1 when the gate or the call failed, and throws for 2. */
  exitCode = 0;
  /** Applied to all that goes to stderr, usage errors included. A command that holds a secret sets it. */
  conceal = (text: string): string => text;
  private activity: { text: string; since: number; drawnAt: number; timer: NodeJS.Timeout } | null = null;

  constructor(private readonly surroundings: Surroundings) {
    this.cwd = surroundings.cwd;
    this.env = surroundings.env;
    this.colours = this.coloursFor(surroundings.stdout);
  }

  /** Whether stdout is neither a terminal nor a console, so that any bytes may go there. */
  get isPiped(): boolean {
    return this.surroundings.stdout.isTTY !== true;
  }

  /** Writes exactly this text. Text from source must have been through `terminalSafe`. */
  write(text: string | Uint8Array): void {
    this.endProgress();
    this.surroundings.stdout.write(text);
  }

  /** The same, with a line break after it. */
  print(text: string): void {
    this.write(`${text}\n`);
  }

  printJson(value: unknown): void {
    this.write(jsonText(value));
  }

  /** A line on stderr that is no warning, such as which file was written. */
  inform(message: string): void {
    this.writeAside(`${terminalSafe(message)}\n`);
  }

  warn(message: string): void {
    this.writeAside(`${this.coloursFor(this.surroundings.stderr).yellow("WARNING:")} ${terminalSafe(message)}\n`);
  }

  fail(error: unknown): void {
    const { red } = this.coloursFor(this.surroundings.stderr);
    this.writeAside(`${formatError(error).replace(/^ERROR:/, red)}\n`);
    if (this.env.RPCKIT_DEBUG && error instanceof Error) this.writeAside(`${error.stack}\n`);
    this.exitCode = 2;
  }

  /** Says what is going on, in one line that only a terminal gets, and only once the work has taken a while. */
  showProgress(text: string): void {
    if (!this.isInteractive(this.surroundings.stderr)) return;
    this.activity ??= {
      text,
      since: Date.now(),
      drawnAt: 0,
      timer: setInterval(() => this.drawProgress(), PROGRESS_INTERVAL_MS).unref(),
    };
    this.activity.text = text;
    this.drawProgress();
  }

  endProgress(): void {
    if (this.activity === null) return;
    clearInterval(this.activity.timer);
    if (this.activity.drawnAt > 0) this.surroundings.stderr.write(CLEAR_LINE);
    this.activity = null;
  }

  private drawProgress(): void {
    const { activity } = this;
    const now = Date.now();
    if (!activity || now - activity.since < PROGRESS_DELAY_MS || now - activity.drawnAt < PROGRESS_INTERVAL_MS) return;
    activity.drawnAt = now;
    const line = `${activity.text} (${((now - activity.since) / 1000).toFixed(1)} s)`;
    const { stderr } = this.surroundings;
    stderr.write(CLEAR_LINE + terminalSafe(line).slice(0, (stderr.columns || 80) - 1));
  }

  private writeAside(text: string): void {
    this.endProgress();
    this.surroundings.stderr.write(this.conceal(text));
  }

  private isInteractive(stream: OutputStream): boolean {
    return stream.isTTY === true && this.env.TERM !== "dumb";
  }

  private coloursFor(stream: OutputStream): Colours {
    return picocolors.createColors(this.isInteractive(stream) && !this.env.NO_COLOR);
  }
}
