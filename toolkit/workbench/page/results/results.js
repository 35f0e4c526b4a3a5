/** What the frame shows of the results. */

export { Diagrams } from "./diagrams.js";
export { ResultsPanel } from "./panel.js";
export { Pins } from "./pins.js";
export { Working } from "./working.js";
