import { parentPort, workerData } from "node:worker_threads";
import { serve } from "../../src-main/workspace/serve";
import { Workspace } from "../../src-main/workspace/workspace";
import { portfolioSample } from "../samples/portfolio";
import { pricesSample } from "../samples/prices";
import type { FromWorker, ToWorker, WorkerSetup } from "./messages";

const { dataFolder, run, cancelFlag } = workerData as WorkerSetup;
const cancelled = new Int32Array(cancelFlag);
const send = (message: FromWorker): void => parentPort!.postMessage(message);

const workspace = new Workspace({
  emit: (event) => send({ kind: "event", event }),
  cancelled: () => Atomics.load(cancelled, 0) === 1,
  dataFolder,
  run,
  samples: { prices: pricesSample, portfolio: portfolioSample },
});
const request = serve(workspace);

parentPort!.on("message", async (message: ToWorker) => {
  const { id } = message;
  if (message.kind === "grant") {
    send({ kind: "reply", id, reply: { outcome: "done", answer: workspace.grant(message.path, message.access) } });
    return;
  }
  const reply = await request(message.name, message.params);
  // A cancel is for the request that was running, and must not stop the next.
  Atomics.store(cancelled, 0, 0);
  send({ kind: "reply", id, reply });
});
