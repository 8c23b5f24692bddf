import type { Metadata } from "next";

export const metadata: Metadata = { title: "Coverage" };

export { CoveragePage as default } from "./coverage-page";
