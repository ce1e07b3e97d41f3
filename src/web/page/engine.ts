/** The library in workers, so that the page stays alive and any job can be stopped. */
import type { ArgumentOf, JobName, Reply, Request, ResultOf } from '../messages.js';
import { byId } from './dom.js';

/** Work that ends sooner than this is not announced. */
const QUIET_MILLISECONDS = 250;

const script = URL.createObjectURL(
  new Blob([JSON.parse(byId('worker').textContent)], { type: 'text/javascript' }),
);
const busy = new Map<Engine, string>();

function showActivity(): void {
  byId('status').textContent = [...busy.values()].join(' ');
  byId('cancel').hidden = busy.size === 0;
}

/** Runs one job at a time. A new job stops the last, whose promise then never settles, so nothing stale is shown. */
export class Engine {
  private worker: Worker | undefined;
  private announcement: ReturnType<typeof setTimeout> | undefined;

  get isRunning(): boolean {
    return this.announcement !== undefined;
  }

  run<Name extends JobName>(
    job: Name,
    argument: ArgumentOf<Name>,
    activity: string,
  ): Promise<ResultOf<Name>> {
    this.stop();
    const worker = (this.worker ??= new Worker(script));
    const announce = (text: string): void => {
      busy.set(this, `${text}…`);
      showActivity();
    };
    this.announcement = setTimeout(() => busy.has(this) || announce(activity), QUIET_MILLISECONDS);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('progress' in data) return announce(`${activity}: ${data.progress}`);
        this.finish();
        if ('error' in data) reject(new Error(data.error));
        else resolve(data.result as ResultOf<Name>);
      };
      worker.onerror = ({ message }) => {
        this.stop();
        reject(new Error(`the worker stopped: ${message ?? 'this browser would not start it'}`));
      };
      worker.postMessage({ job, argument } satisfies Request);
    });
  }

  stop(): void {
    if (!this.isRunning) return;
    this.worker!.onmessage = null;
    this.worker!.terminate();
    this.worker = undefined;
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.announcement);
    this.announcement = undefined;
    busy.delete(this);
    showActivity();
  }
}

export const engines = { check: new Engine(), design: new Engine(), other: new Engine() };

export const stopAll = (): void => Object.values(engines).forEach((engine) => engine.stop());
