import type { ReactNode } from "react";

/** Lies over a map's panel until the plan is drawn on it. */
export function MapLoading(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="pointer-events-none absolute inset-0 grid place-items-center">
      <p className="card px-3 py-2 text-muted">Loading the map…</p>
    </div>
  );
}
