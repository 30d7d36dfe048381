import picocolors from "picocolors";
import { formatError, jsonText, terminalSafe } from "../api/common.js";

export interface OutputStream {
  write(text: string | Uint8Array): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The parts of the process that a command uses, so that tests can run a command without starting one. */
export interface ProcessContext {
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
  /** For stdout. Each colour leaves text as it is when colour is off. */
  readonly colours: Colours;
  /** A command sets 1 when the gate or the call failed, and throws for 2. */
  exitCode = 0;
  /** Applied to everything on stderr, including usage errors. A command that uses a secret sets it. */
  redact = (text: string): string => text;
  private progress: { text: string; since: number; drawnAt: number; timer: NodeJS.Timeout } | null = null;

  constructor(readonly context: ProcessContext) {
    this.colours = this.coloursFor(context.stdout);
  }

  /** Writes exactly this text. Text from source must have been through `terminalSafe`. */
  write(text: string | Uint8Array): void {
    this.endProgress();
    this.context.stdout.write(text);
  }

  /** The same, with a line break after it. */
  print(text: string): void {
    this.write(`${text}\n`);
  }

  printJson(value: unknown): void {
    this.write(jsonText(value));
  }

  /** A line on stderr that is not a warning, such as which file was written. */
  info(message: string): void {
    this.writeStderr(`${terminalSafe(message)}\n`);
  }

  warn(message: string): void {
    this.writeStderr(`${this.coloursFor(this.context.stderr).yellow("WARNING:")} ${terminalSafe(message)}\n`);
  }

  fail(error: unknown): void {
    const { red } = this.coloursFor(this.context.stderr);
    this.writeStderr(`${formatError(error).replace(/^ERROR:/, red)}\n`);
    if (this.context.env.RPCKIT_DEBUG && error instanceof Error) this.writeStderr(`${error.stack}\n`);
    this.exitCode = 2;
  }

  /** Shows a one-line status, only on a terminal, and only once the work has taken a while. */
  showProgress(text: string): void {
    if (!this.isInteractive(this.context.stderr)) return;
    this.progress ??= {
      text,
      since: Date.now(),
      drawnAt: 0,
      timer: setInterval(() => this.drawProgress(), PROGRESS_INTERVAL_MS).unref(),
    };
    this.progress.text = text;
    this.drawProgress();
  }

  endProgress(): void {
    if (this.progress === null) return;
    clearInterval(this.progress.timer);
    if (this.progress.drawnAt > 0) this.context.stderr.write(CLEAR_LINE);
    this.progress = null;
  }

  private drawProgress(): void {
    const { progress } = this;
    const now = Date.now();
    if (!progress || now - progress.since < PROGRESS_DELAY_MS || now - progress.drawnAt < PROGRESS_INTERVAL_MS) return;
    progress.drawnAt = now;
    const line = `${progress.text} (${((now - progress.since) / 1000).toFixed(1)} s)`;
    const { stderr } = this.context;
    stderr.write(CLEAR_LINE + terminalSafe(line).slice(0, (stderr.columns || 80) - 1));
  }

  private writeStderr(text: string): void {
    this.endProgress();
    this.context.stderr.write(this.redact(text));
  }

  private isInteractive(stream: OutputStream): boolean {
    return stream.isTTY === true && this.context.env.TERM !== "dumb";
  }

  private coloursFor(stream: OutputStream): Colours {
    return picocolors.createColors(this.isInteractive(stream) && !this.context.env.NO_COLOR);
  }
}
