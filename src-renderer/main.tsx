import "./ui/tokens.css";
import "./ui/controls.css";
import "./ui/overlays.css";
import "./shell/shell.css";
import "./shell/small-window.css";
import { createRoot } from "react-dom/client";
import { features } from "./features";
import { App } from "./shell/App";
import { registerFeatures } from "./shell/feature";
import { startShell } from "./shell/start-shell";

registerFeatures(features);
startShell();
createRoot(document.getElementById("root")!).render(<App />);
