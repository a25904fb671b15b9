// Builds dist/ for `npm pack` and for an install from git, which when global is given no development packages.
import { build, installPackages } from "./steps.mjs";

installPackages();
build();
