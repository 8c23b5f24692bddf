import { pinRelease } from "./pin-release";
import { SECOND_RELEASE } from "./releases";

// To record a new question, name the `dist/cellwise.mjs` of a build of commit bc00bde. Never record a later one.
await pinRelease(SECOND_RELEASE, process.env.CELLWISE_SECOND_RELEASE);
