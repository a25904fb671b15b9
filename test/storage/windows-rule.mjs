// Loaded before the code under test, this gives any system Windows' rule that an open file cannot be replaced. It knows
// the files that its own thread has opened, each from the call that opens it until it has been closed.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";

const { openSync, closeSync, renameSync } = fs;
const { open, rename } = fs.promises;
/** The path behind each descriptor or pending handle. */
const held = new Map();

function refuseIfOpen(path) {
  if (![...held.values()].includes(resolve(String(path)))) return;
  throw Object.assign(new Error(`EPERM: ${path} is open`), { code: "EPERM", syscall: "rename" });
}

Object.assign(fs, {
  openSync(path, ...rest) {
    const descriptor = openSync(path, ...rest);
    held.set(descriptor, resolve(String(path)));
    return descriptor;
  },
  closeSync(descriptor) {
    held.delete(descriptor);
    closeSync(descriptor);
  },
  renameSync(from, to) {
    refuseIfOpen(to);
    renameSync(from, to);
  },
});

Object.assign(fs.promises, {
  async open(path, ...rest) {
    const key = Symbol("handle");
    held.set(key, resolve(String(path)));
    try {
      const file = await open(path, ...rest);
      const close = file.close.bind(file);
      return Object.assign(file, { close: () => close().finally(() => held.delete(key)) });
    } catch (error) {
      held.delete(key);
      throw error;
    }
  },
  async rename(from, to) {
    refuseIfOpen(to);
    await rename(from, to);
  },
});

syncBuiltinESMExports();
