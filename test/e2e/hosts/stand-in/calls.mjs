/** Lets each end of a child process's channel call the other's `answers`. It gives the function that makes a call. */
export function connect(channel, answers) {
  const waiting = new Map();
  let calls = 0;
  // The other end may have been killed, as a test intends.
  const send = (message) => channel.send(message, () => {});
  channel.on("message", async ({ id, name, values, answer, error }) => {
    if (name === undefined) return waiting.get(id)(answer, error);
    try {
      send({ id, answer: await answers[name](...values) });
    } catch (fault) {
      send({ id, error: String(fault) });
    }
  });
  return (name, ...values) =>
    new Promise((resolve, reject) => {
      waiting.set(++calls, (answer, error) => (error === undefined ? resolve(answer) : reject(new Error(error))));
      send({ id: calls, name, values });
    });
}
