import type { ReactNode } from "react";
import { SubTabs } from "./sub-tabs";
import { NETWORK } from "./tabs";

export function NetworkLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <SubTabs label="Network" tabs={NETWORK} />
      {children}
    </>
  );
}
