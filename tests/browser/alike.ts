// The same work in the page's worker and in the command.
import { execFileSync } from "node:child_process";

import type { Rondo, WorkerMessage } from "./rondo";

export interface Run {
  starts: number[];
  seconds: number;
}

/** Solves the shop that is open, from scratch, in a worker of its own. */
export async function inWorker(rondo: Rondo, work: number): Promise<Run> {
  return rondo.page.evaluate((limit) => {
    const asked = window.requests.findLast((request) => request.Solve)?.Solve;
    const worker = new Worker(window.workerScript);
    return new Promise<Run>((resolve) => {
      worker.addEventListener("message", ({ data }: MessageEvent<WorkerMessage>) => {
        const report = data.Report?.report;
        if (!report) {
          worker.postMessage({ Solve: { ...asked, start: undefined, seconds: 600, seat: { rank: 0, size: 1, work_limit: limit } } });
        } else if (report.state === "Finished") {
          worker.terminate();
          resolve({ starts: report.finding?.Scheduled?.schedule.placements.map(({ start }) => Number(start)) ?? [], seconds: report.seconds });
        }
      });
    });
  }, work);
}

export function natively(profile: string, file: string, work: number, ...flags: string[]): Run {
  const command = ["run", "--quiet", "--profile", profile, "--package", "rondo-cli", "--", "solve", file, "--json"];
  const output = execFileSync("cargo", [...command, "--work-limit", String(work), ...flags], { encoding: "utf8", maxBuffer: Infinity });
  const { operations, seconds } = JSON.parse(output) as { operations: { start: number }[]; seconds: number };
  return { starts: operations.map(({ start }) => start), seconds };
}
