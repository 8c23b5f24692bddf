import { pinRelease } from "./pin-release";
import { FIRST_RELEASE } from "./releases";

// To record a new question, name the `dist/cellwise.mjs` of a build of commit 120b0da. Never record a later one.
await pinRelease(FIRST_RELEASE, process.env.CELLWISE_FIRST_RELEASE);
