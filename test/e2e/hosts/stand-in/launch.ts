import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { openPage } from "../browser";
import { driveDesktop } from "../electron";
import { connect } from "./calls.mjs";

/** What a preload script gets from `require("electron")`. It runs in the page. */
function rendererModule() {
  return {
    contextBridge: { exposeInMainWorld: (name, value) => (window[name] = value) },
    ipcRenderer: {
      invoke: (channel, ...values) => window.invokeMain(channel, values),
      on: (channel, listener) => addEventListener(`ipc:${channel}`, ({ detail }) => listener({}, detail)),
    },
  };
}

/** Runs the built main process under Node and the built preload script in Chromium. Only Electron is stood in for. */
export async function launchOnStandIn({ browser, root, folder, env, files, locale, region, colorScheme, watch }) {
  const page = await openPage({ browser, locale, colorScheme, watch });
  const main = fork(root, files, {
    cwd: folder,
    env: { ...env, STAND_IN_REGION: region },
    execArgv: ["--import", new URL("register.mjs", import.meta.url).href],
    serialization: "advanced",
  });
  const exited = once(main, "exit");
  let callMain;
  const [url, preload] = await new Promise((resolve, reject) => {
    void exited.then(() => reject(new Error("The desktop host ended before it had a window.")));
    callMain = connect(main, {
      load: (...values) => resolve(values),
      send: (...values) =>
        page
          .evaluate(([channel, detail]) => dispatchEvent(new CustomEvent(`ipc:${channel}`, { detail })), values)
          // As in Electron, a page that is loading or gone hears nothing.
          .catch(() => {}),
      printToPDF: ({ landscape, pageSize }) => page.pdf({ landscape, format: pageSize }),
    });
  });
  await page.exposeFunction("invokeMain", (channel, values) => callMain("invoke", channel, values));
  await page.addInitScript(`((require) => {${readFileSync(preload, "utf8")}\n})(${String(rendererModule)})`);
  await page.goto(url);

  return {
    ...driveDesktop({ evaluate: (work, value) => callMain("evaluate", String(work), value) }, page),
    async kill() {
      await page.context().close();
      main.kill("SIGKILL");
      await exited;
    },
  };
}
