import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";

/** Starts `weighbridge --browser` as a process of its own, and talks to it as its page would. */
export async function runBrowserHost({ command, folder, env, flags = ["--browser", "--no-open"], ...options }) {
  const child = spawn(command[0], [...command.slice(1), ...flags], { cwd: folder, env, ...options });
  const exited = once(child, "exit");
  let complaints = "";
  child.stderr.on("data", (text) => (complaints += text));
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  if (typeof url !== "string") throw new Error(`The browser host did not start.\n${complaints}`);

  const send = async (path, body) => (await fetch(url + path, { method: "POST", body })).json();
  const post = (path, body) => send(path, JSON.stringify(body));
  const request = (name, params = {}) => post("request", { name, params });
  async function answerOf(pending) {
    const reply = await pending;
    if (reply.outcome !== "done") throw new Error(JSON.stringify(reply));
    return reply.answer;
  }
  return {
    url,
    post,
    request,
    complaints: () => complaints,
    ask: (name, params) => answerOf(request(name, params)),
    upload: (name, body) => answerOf(send(`upload?name=${name}`, body)),
    /** The handle of a project, as the in-page chooser gets it. */
    choose: async (path, access) =>
      (await answerOf(post("choice", { folder: dirname(path), name: basename(path), access, replace: true }))).handle,
    kill: async (signal = "SIGKILL") => {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
