import { EXAMPLE_IDS } from "@/lib/scenario/examples";

/** The example on the ground takes seconds to plan, so it has a test of its own. */
export const QUICK_EXAMPLE_IDS = EXAMPLE_IDS.filter((id) => id !== "hills");
