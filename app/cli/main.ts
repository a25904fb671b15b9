#!/usr/bin/env node
import { CachedModules } from "./cached-modules";
import type * as Start from "./start";

void (new CachedModules().load("./start.js") as typeof Start).start();
