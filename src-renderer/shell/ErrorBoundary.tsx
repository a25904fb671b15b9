import { Component, type ReactNode } from "react";
import { Button } from "../ui/Button";
import { FaultDetails } from "./FaultDetails";

interface State {
  fault: { error: unknown } | null;
}

/** Keeps a fault in one part from blanking the window. The project lives in the main process, so nothing is lost. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { fault: null };

  static getDerivedStateFromError(error: unknown): State {
    return { fault: { error } };
  }

  override render(): ReactNode {
    if (!this.state.fault) return this.props.children;
    return (
      <div className="fault stack" role="alert">
        <h2>This part of the window could not be drawn. Your work is safe.</h2>
        <FaultDetails error={this.state.fault.error} />
        <div className="inline">
          <Button primary onClick={() => location.reload()}>
            Reload the window
          </Button>
        </div>
      </div>
    );
  }
}
