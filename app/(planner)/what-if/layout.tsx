import type { ReactNode } from "react";
import { SubTabs } from "@/app/_components/shell/sub-tabs";

export default function WhatIfLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <SubTabs
        label="What if"
        tabs={[
          ["/what-if", "Variants"],
          ["/what-if/sensitivity", "What matters"],
          ["/what-if/goals", "Goals"],
          ["/what-if/uncertainty", "Uncertainty"],
        ]}
      />
      {children}
    </>
  );
}
